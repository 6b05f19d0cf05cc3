import { choices, fieldOf, keys, lacking, names, tags, tagsOf, values } from "./words";

export function configuring(state, { pick, chance, shuffled }) {
  const [present, { fields }] = [tagsOf(state), state];
  const [tag, key] = [
    pick(lacking(tags, present)),
    pick(
      lacking(
        keys,
        fields.map((field) => field.key),
      ),
    ),
  ];
  const types = [...Object.keys(values), "text", "choice"];
  const languages = (locales) => ({ type: "configure", locales });
  const redefine = (old, ...anew) => ({
    type: "configure",
    fields: fields.flatMap((field) => (field === old ? anew : field)),
  });
  const [field, listing] = [pick(fields), pick(fields.filter(({ type }) => type === "choice"))];
  const rechoose = (change) => () => {
    const list =
      listing && change(listing.choices, pick(listing.choices), pick(lacking(choices, listing.choices)));
    return list?.length > 0 && redefine(listing, { ...listing, choices: list });
  };
  return {
    "add a language": () => tag && languages([...present, tag]),
    "remove a language": () => present.length > 1 && languages(lacking(present, [pick(present)])),
    "change the default language": () => present.length > 1 && languages(present.toReversed()),
    "relabel a language": () => tag && languages(present.with(0, tag)),
    "add a field": () => key && { type: "configure", fields: [...fields, fieldOf(key, pick(types))] },
    "remove a field": () => field && redefine(field),
    "retype a field": () => field && redefine(field, fieldOf(field.key, pick(lacking(types, [field.type])))),
    "add a choice": rechoose((all, _old, anew) => anew && [...all, anew]),
    "drop a choice": rechoose((all, old) => lacking(all, [old])),
    "rename a choice": rechoose((all, old, anew) => {
      const renamed = all.map((choice) => (choice === old ? anew : choice));
      return anew && (old === "Sumer" && anew === "Summer" ? shuffled(renamed) : renamed);
    }),
    "restrict deleting": () => ({ type: "configure", restrictDelete: !state.cells["tree restrictDelete"] }),
    "rename the tree": () => ({
      type: "configure",
      name: pick(names),
      restrictDelete: chance(0.2) || undefined,
    }),
  };
}
