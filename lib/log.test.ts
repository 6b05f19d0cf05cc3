import { DrizzleQueryError } from "drizzle-orm";
import { expect, test, vi } from "vitest";
import { describeError, log } from "./log";

function logged(...event) {
  const write = vi.spyOn(process.stderr, "write").mockReturnValue(true);
  log(...event);
  const [[line]] = write.mock.calls;
  write.mockRestore();
  return line;
}

test("a failed query is one line, with its cause and without its parameters", () => {
  const cause = Object.assign(new Error("the connection\nwas lost"), { code: "08006" });
  const error = new DrizzleQueryError("select $1", ["a-token\n    at a-secret"], cause);
  const line = logged("error", "api.failed", { error });
  expect(line).toMatch(/^[^\n]+\n$/);
  expect(line).not.toMatch(/a-token|a-secret/);
  expect(JSON.parse(line)).toMatchObject({
    level: "error",
    event: "api.failed",
    error: "the connection was lost",
    code: "08006",
  });
});

test("a password in a URL is hidden", () => {
  expect(describeError(new Error("Bad postgres://me:p@ss@db/trees here"))).toBe(
    "Bad postgres://me:***@db/trees here",
  );
});

test("a host whose every address refused names the first", () => {
  expect(describeError(new AggregateError([new Error("refused ::1"), new Error("refused")]))).toBe(
    "refused ::1",
  );
});
