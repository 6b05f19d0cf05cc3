import { limits } from "@/lib/model/limits";

// The props of the account forms' inputs, with the attributes that password managers need to recognise them.

export const emailInput = {
  name: "email",
  label: "Email",
  type: "email",
  autoComplete: "username",
  required: true,
} as const;

export const nameInput = {
  name: "name",
  label: "Name",
  autoComplete: "name",
  hint: "History shows it beside your changes.",
} as const;

export const newPasswordInput = {
  name: "password",
  label: "Password",
  type: "password",
  autoComplete: "new-password",
  required: true,
  hint: `At least ${limits.password.shortest} characters.`,
} as const;
