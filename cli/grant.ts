import { Option } from "commander";
import { type Role, roles } from "@/lib/auth/actor";
import type { Grant } from "@/lib/auth/grant";

// What `user` and `key` share: the options that give a role, and the way it is listed.

export interface GrantOptions {
  role: Role;
  tree?: string[];
}

export const roleOption = () =>
  new Option("--role <role>", "what they may do").choices(roles).makeOptionMandatory();

export const treeOption = () =>
  new Option("--tree <slug>", "limit the role to this tree; repeat it for several").argParser<
    string[] | undefined
  >((slug, before = []) => [...before, slug]);

export const grantOf = ({ role, tree }: GrantOptions): Grant => ({ role, trees: tree });

export const grantColumns = ({ role, trees }: Grant) => [
  role,
  trees ? trees.join(",") || "(no tree)" : "(all trees)",
];
