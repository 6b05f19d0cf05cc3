/**
 * The names above a category, each followed by a separator. Each name is isolated, so that the separators run in the
 * page's direction whatever the script of the names.
 */
export const Path = ({ text, id }: { text: string; id?: string }) => (
  <span part="path" id={id}>
    {text.split(" › ").flatMap((name, index) => [index > 0 && " ", <bdi key={index}>{name}</bdi>, " ›"])}
  </span>
);
