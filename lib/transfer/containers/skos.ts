import { EventEmitter } from "node:events";
import { Parser as TurtleParser } from "n3";
import { RdfXmlParser } from "rdfxml-streaming-parser";
import { limits } from "@/lib/model/limits";
import { Refusal } from "@/lib/model/refusal";
import { refusalAt } from "../problems";
import { checkLength, tooDeep } from "../size";
import { baseIri, Concepts, type Triple } from "./concepts";
import type { Sheet } from "./sheet";
import { withFlatEntities } from "./xml-events";

/**
 * Feeds text to a streaming parser a line at a time, so that the line of each triple is known; both parsers emit
 * triples as they are fed. A long line is fed in pieces, so that a parser whose count of triples (`found`) stops rising
 * is stopped before it has buffered the whole file.
 */
function feed(text: string, found: () => number, write: (chunk: string, line: number) => void): void {
  let last = { count: 0, at: 0, line: 1 };
  for (let start = 0, line = 1; start < text.length;) {
    const piece = text.slice(start, start + 65_536);
    const chunk = piece.slice(0, piece.indexOf("\n") + 1 || undefined);
    write(chunk, line);
    start += chunk.length;
    if (chunk.endsWith("\n")) line++;
    if (found() > last.count) last = { count: found(), at: start, line };
    checkLength("statement", start - last.at, last.line, "Check for a quote or a tag that is not closed");
  }
}

export function readTurtle(text: string): Sheet {
  const concepts = new Concepts();
  const input = new EventEmitter();
  let line = 1;
  new TurtleParser({ baseIRI: baseIri }).parse(input, (error: Error | null, triple: Triple | null) => {
    if (error)
      throw refusalAt(
        line,
        `The Turtle is broken: ${error.message.slice(0, 200).replace(/ on line \d+\.$/, "")}`,
      );
    if (triple) concepts.add(triple, line);
  });
  feed(
    text,
    () => concepts.triples,
    (chunk, at) => {
      line = at;
      input.emit("data", chunk);
    },
  );
  input.emit("end");
  return concepts.sheet("turtle");
}

/** A level of nested concepts takes two tags. */
const deepestTags = limits.levels * 3;

export function readRdfXml(text: string): Sheet {
  const source = withFlatEntities(text).flat;
  const concepts = new Concepts();
  let line = 1;
  const broken = (message: string) =>
    refusalAt(line, `The XML is broken: ${message.slice(0, 200).replace(/^\d+:\d+: /, "")}`);

  class Reader extends RdfXmlParser {
    open = 0;
    override push(triple: Triple | null) {
      if (triple) concepts.add(triple, line);
      return true;
    }
    override emit(event: string | symbol, ...details: unknown[]) {
      if (event === "error") throw details[0];
      return super.emit(event, ...details);
    }
    protected override onTag(...tag: Parameters<RdfXmlParser["onTag"]>) {
      if (++this.open > deepestTags) throw refusalAt(line, tooDeep, "too_large");
      super.onTag(...tag);
    }
    protected override onCloseTag() {
      this.open--;
      super.onCloseTag();
    }
  }
  const reader = new Reader({ baseIRI: baseIri, validateUri: false, allowDuplicateRdfIds: true });
  let isFirst = true;
  feed(
    source,
    () => concepts.triples,
    (chunk, at) => {
      line = at;
      const piece = isFirst ? chunk.trimStart() : chunk;
      isFirst = false;
      reader._transform(piece, "utf8", (error) => {
        if (error) throw error instanceof Refusal ? error : broken(error.message);
      });
    },
  );
  if (reader.open > 0) throw broken("it ends before all its tags are closed");
  return concepts.sheet("rdf-xml");
}
