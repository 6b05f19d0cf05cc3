import { useTree } from "@/components/shell/tree-context";
import { cx, Select, Table } from "@/components/ui";
import type { Reading } from "@/lib/model/import-report";
import { correct, rolesOf } from "./corrections";
import { newFieldRole, offeredRoles, roleName } from "./roles";

interface Props {
  reading: Reading;
  /** The roles that the person has chosen, each as `TITLE=ROLE` or `NUMBER=ROLE`. */
  corrections: string[] | undefined;
  onChange: (corrections: string[]) => void;
}

export function ColumnTable({ reading, corrections, onChange }: Props) {
  const tree = useTree();
  const roles = rolesOf(reading.columns, corrections);
  const groups = offeredRoles(reading, roles, tree);
  const offered = new Set(["ignore", ...groups.flatMap(([, offers]) => offers.map(([role]) => role))]);
  const taken = new Set([...offered, ...roles]);
  const mayAddFields = tree.role === "admin" && reading.shape !== "items";

  return (
    <Table label="Columns" className="table-fixed">
      <thead>
        <tr>
          <th scope="col">Column</th>
          <th scope="col" className="w-1/2 sm:w-48">
            Read as
          </th>
        </tr>
      </thead>
      <tbody>
        {reading.columns.map(({ title, samples, used }, column) => {
          const role = roles[column] ?? "ignore";
          return (
            <tr key={column}>
              <td>
                <div className={cx("truncate", used ? "font-medium" : "text-muted")}>{title}</div>
                <div className="truncate text-xs text-muted">{samples.join(" · ") || "Empty"}</div>
              </td>
              <td>
                <Select
                  aria-label={`Read ${title} as`}
                  value={role}
                  disabled={role === "check"}
                  onChange={(event) => onChange(correct(reading, corrections, column, event.target.value))}
                >
                  <option value="ignore">Not used</option>
                  {!offered.has(role) && <option value={role}>{roleName(role)}</option>}
                  {groups.map(([name, offers]) => (
                    <optgroup key={name} label={name}>
                      {offers.map(([value, label]) => (
                        <option key={value} value={value}>
                          {label}
                        </option>
                      ))}
                    </optgroup>
                  ))}
                  {mayAddFields && !role.startsWith("field:") && (
                    <option value={newFieldRole(title, taken)}>A new field</option>
                  )}
                </Select>
              </td>
            </tr>
          );
        })}
      </tbody>
    </Table>
  );
}
