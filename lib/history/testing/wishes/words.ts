// Few names, codes and values, so that they collide all the time.

export const names = ["Tea", "Fig", "Nut"];
export const slugs = ["tea", "tea-7", "sale"];
export const codes = ["A", "B", "C", "D"];
export const tags = ["en", "de", "fr"];
export const keys = ["size", "season"];
export const choices = ["Sumer", "Summer", "Winter", "7"];
export const values = {
  text: ["7", "true", "Winter", "https://a.example/"],
  number: [7, 2.5],
  boolean: [true, false],
  url: ["https://a.example/", "https://b.example/"],
};

export const tagsOf = (state) => state.languages.map(({ tag }) => tag);
export const lacking = (all, present) => all.filter((each) => !present.includes(each));
export const fieldOf = (key, type) => ({
  key,
  label: key,
  type,
  ...(type === "choice" && { choices: ["Sumer", "Winter", "7"] }),
});
export const valueFor = ({ key, type, choices }, { pick }) => ({
  [key]: pick([...(choices ?? values[type]), null]),
});
