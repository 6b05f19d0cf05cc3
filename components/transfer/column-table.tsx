import { useTree } from "@/components/shell/tree-context";
import { cx, Select, Table } from "@/components/ui";
import { mayRepeat, type Reading } from "@/lib/model/import-report";
import { languageName } from "@/lib/model/language-name";
import { withAltTexts } from "@/lib/model/slots";

const texts = { name: "Name", slug: "Slug", description: "Description", synonyms: "Synonyms" };
const content = { ...texts, code: "Code", id: "Id", visible: "Visible", hidden: "Hidden" };
const hierarchy = {
  path: "Path",
  parent: "Parent",
  ancestry: "Ids of ancestors",
  children: "Children",
  depth: "Depth",
  left: "Left bound",
  right: "Right bound",
  tree: "Tree of the bounds",
  position: "Position",
};
const ofItems = {
  key: "Key",
  name: "Title",
  categories: "Categories",
  main: "Main category",
  type: "Type",
  url: "URL",
};

interface Props {
  reading: Reading;
  /** The roles that the person has chosen, as one `NUMBER=ROLE` for each column. */
  corrections: string[] | undefined;
  onChange: (corrections: string[]) => void;
}

export function ColumnTable({ reading: { columns, shape }, corrections, onChange }: Props) {
  const { locales, fields } = useTree();
  const roles = columns.map(({ role }, i) => corrections?.[i]?.split("=")[1] ?? role);
  const qualifiers = (kinds: RegExp) =>
    roles.flatMap((role) => (kinds.test(role) ? (role.split(":")[1] ?? []) : []));
  const levels = Array.from(
    { length: Math.min(columns.length, qualifiers(/^level:/).length + 3) },
    (_, i) => i + 1,
  );
  const languages = [...new Set([...locales.slice(1), ...qualifiers(/^(name|slug|description|synonyms):/)])];

  const groups: Record<string, string[][]> =
    shape === "items"
      ? { Item: Object.entries(ofItems) }
      : {
          Content: Object.entries(content),
          Hierarchy: [
            ...Object.entries(hierarchy),
            ...levels.map((level) => [`level:${level}`, `Level ${level}`]),
          ],
          Translations: languages.flatMap((locale) =>
            Object.entries(texts).map(([kind, label]) => [
              `${kind}:${locale}`,
              `${label} in ${languageName(locale)}`,
            ]),
          ),
          Fields: withAltTexts(fields).flatMap(({ key, label, translated }) => [
            [`field:${key}`, label],
            ...(translated && locales.length > 1 ? locales : []).map((locale) => [
              `field:${key}:${locale}`,
              `${label} in ${languageName(locale)}`,
            ]),
          ]),
        };
  const offered = new Set([
    "ignore",
    ...Object.values(groups).flatMap((group) => group.map(([role]) => role)),
  ]);

  /** All roles are sent, so that correcting one column cannot change the guess for another. */
  const correct = (column: number, chosen: string) =>
    onChange(
      roles
        .map((role) => (role === chosen && !mayRepeat(role) ? "ignore" : role))
        .with(column, chosen)
        .map((role, i) => `${i + 1}=${role}`),
    );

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
        {columns.map(({ title, samples, used }, column) => {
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
                  onChange={(event) => correct(column, event.target.value)}
                >
                  <option value="ignore">Not used</option>
                  {!offered.has(role) && (
                    <option value={role}>
                      {role.replace("field:", "New field ").replace("level-code:", "Code of level ")}
                    </option>
                  )}
                  {Object.entries(groups)
                    .filter(([, group]) => group.length > 0)
                    .map(([name, group]) => (
                      <optgroup key={name} label={name}>
                        {group.map(([value, label]) => (
                          <option key={value} value={value}>
                            {label}
                          </option>
                        ))}
                      </optgroup>
                    ))}
                </Select>
              </td>
            </tr>
          );
        })}
      </tbody>
    </Table>
  );
}
