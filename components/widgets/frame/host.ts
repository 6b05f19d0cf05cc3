import { createContext } from "react";

export type Control = HTMLInputElement | HTMLSelectElement;

/** What a custom element gives the widget inside it. In React the defaults serve, so there is no provider. */
export const Host = createContext<{
  /** Keeps ids unique, since each custom element is a React root of its own in which `useId` starts afresh. */
  idPrefix: string;
  /** Called when the control's validity may have changed, for the form outside the shadow root. */
  onControl?: (control: Control) => void;
  /** The form outside the shadow root, of which the control inside knows nothing. */
  form?: () => HTMLFormElement | null;
}>({ idPrefix: "" });
