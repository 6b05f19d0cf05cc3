import { printParseErrorCode, visit } from "jsonc-parser";
import { storable } from "../containers/sheet";
import { quoted, refusalAt } from "../problems";
import { checkLength, checkRowCount } from "../size";
import { checkNesting, type Group, keySharer, type Value } from "./value";

/** Parses JSON. It allows comments and trailing commas, and reads one object a line (JSON Lines) as a list. */
export function parseJson(text: string): Value {
  checkStrings(text);
  const lines = /^\s*\{.*\}[ \t]*\n\s*\{/.test(text);
  const source = lines ? `[${text.replace(/\}[ \t]*(?=\n)/g, "},")}]` : text;
  const root: Group = { line: 1, keys: undefined, values: [] };
  const open = [root];
  let top = root;
  const shared = keySharer();

  const add = (value: Value) => checkRowCount(top.values.push(value));
  const begin = (line: number, keys?: string[]) => {
    checkNesting(open.length, line + 1);
    open.push((top = { line: line + 1, keys, values: [] }));
  };
  const end = () => {
    const { line, keys, values } = top;
    open.pop();
    top = open.at(-1) ?? root;
    add({ line, keys: keys && shared(keys), values: values.slice() });
  };
  visit(
    source,
    {
      onObjectBegin: (_offset, _length, line) => begin(line, []),
      onArrayBegin: (_offset, _length, line) => begin(line),
      onObjectProperty: (key) => void top.keys?.push(storable(key)),
      onObjectEnd: end,
      onArrayEnd: end,
      onLiteralValue(value: string | number | boolean | null, offset, length, line) {
        checkLength("value", length, line + 1);
        if (typeof value === "number") add(source.slice(offset, offset + length).replace(/\.0+$/, ""));
        else add(value === null ? null : storable(String(value)));
      },
      onError(code, offset, length, line) {
        const cause = printParseErrorCode(code)
          .replace(/\B[A-Z]/g, " $&")
          .toLowerCase();
        const place = length > 0 ? `at ${quoted(source.slice(offset, offset + length))}` : "at its end";
        throw refusalAt(line + 1, `The JSON is broken ${place}: ${cause}`);
      },
    },
    { allowTrailingComma: true },
  );
  return root.values[0] ?? null;
}

/**
 * Checks the length of strings before parsing. The parser builds a whole string in memory before it returns it, so an
 * endless string must be found beforehand.
 */
function checkStrings(text: string): void {
  for (let at = 0, line = 1, start = -1; at < text.length; at++) {
    const mark = text[at];
    if (mark === "\n") [line, start] = [line + 1, -1];
    else if (start < 0) start = mark === '"' ? at : -1;
    else if (mark === '"') start = -1;
    else {
      if (mark === "\\") at++;
      checkLength("value", at - start, line);
    }
  }
}
