import { Change, Refused } from "./model/change";
import { History } from "./model/history";
import { doubtAbout, obstacleTo } from "./model/obstacles";
import { perform } from "./model/perform";
import { publishedUnasked } from "./model/sight";
import { flawOf } from "./model/soundness";
import { kindOf, same, State } from "./model/state";
import { takeBack } from "./model/undo";
import { acceptChoices, differences, learnIds, readingOf, stateOf } from "./observe";
import { Product } from "./product";

const items = ["@pen", "@cup", "@hat"];
const settings = {
  name: "Shop",
  restrictDelete: false,
  locales: ["en", "de"],
  fields: [
    { key: "size", label: "size", type: "text" },
    { key: "season", label: "season", type: "choice", choices: ["Sumer", "Winter"] },
  ],
};

/** Where product and model part. The message is the same for all faults of one kind. */
export class Fault extends Error {
  constructor(kind, ...details) {
    super(kind);
    this.details = details;
  }
}

/** Plays acts on a new tree and on the model, and throws a `Fault` as soon as they disagree. */
export class Game {
  state = new State();
  history = new History();
  version = 0;

  static async start(server) {
    const game = Object.assign(new Game(), { product: await Product.open(server, settings, items) });
    const locales = settings.locales.map((tag) => ({ tag, id: `${tag}.0` }));
    for (const [key, value] of Object.entries({ ...settings, locales })) game.state.put(`tree ${key}`, value);
    game.state.items = items;
    return game;
  }

  /** An act is `{ number, person, commands }`. Says how it ended. */
  async play(act) {
    const [first] = act.commands;
    const change = new Change(this.state, act);
    const isUndo = ["undo", "redo"].includes(first.type);
    const { obstacle, doubt, later } = isUndo ? this.#foreseeUndo(change) : this.#foresee(change);
    const commands = first.act ? [{ type: "undo", version: change.reverts.version }] : act.commands;
    const problem = await this.product.send(act.person, commands);

    const what = isUndo ? "an undo" : act.commands.length > 1 ? "a batch" : first.type;
    if (problem?.status >= 500) throw new Fault(`${what} failed`, problem.detail);
    if (problem && !obstacle && !doubt) throw new Fault(`${what} was refused for no reason`, problem.detail);
    if (obstacle && !problem) throw new Fault(`${what} was done, although ${obstacle}`);
    const outcome = problem ? new Change(this.state, act) : change;
    const version = await this.#compare(outcome, problem ? `${what} that was refused` : what);

    const isRecorded = version !== this.version;
    const isIdle = problem || first.type === "reimport";
    if (isRecorded && isIdle) throw new Fault(`${what} that should change nothing is in the history`);
    if (isRecorded) this.history.add(Object.assign(change, { version }));
    [this.state, this.version] = [outcome.after, version];
    return { refusal: problem?.detail, isRecorded, change: outcome, obstacle, doubt, later };
  }

  #foresee(change) {
    try {
      perform(change);
      return {};
    } catch (error) {
      if (error instanceof Refused) return { obstacle: error.message };
      throw error;
    }
  }

  #foreseeUndo(change) {
    const target = this.history.target(change.act.person, change.act.commands[0]);
    if (!target) return { obstacle: "there is nothing to take back" };
    const later = this.history.standingAfter(target);
    takeBack(change, target);
    return { obstacle: obstacleTo(change, later), doubt: doubtAbout(change, later), later };
  }

  async #compare(change, what) {
    const { product } = this;
    const { after, act } = change;
    const { tag } = after.languages[act.number % after.languages.length];
    const stored = await product.stored();
    learnIds(product, stored, change);
    const [ofMember, ofPublic] = await Promise.all(
      [act.person, "public"].map((who) => product.read(who, tag)),
    );

    const published = publishedUnasked(
      change,
      ofPublic.map(({ id }) => id),
    );
    if (published.length > 0) throw new Fault(`${what} published unasked`, ...published);

    const seen = stateOf(product, stored, after);
    acceptChoices(change, seen);
    const wrong = differences(after, seen);
    if (wrong.length > 0) throw new Fault(`${what} left a wrong ${kindOf(wrong[0])}`, ...wrong);
    if (flawOf(after)) throw new Fault(`after ${what}, ${flawOf(after)}`);

    const reading = readingOf(after, tag);
    if (!same(ofMember, reading)) throw new Fault("a member reads something else", ofMember, reading);
    const inSight = reading.filter(({ id }) => after.isPublic(id));
    if (!same(ofPublic, inSight)) throw new Fault("the public reads something else", ofPublic, inSight);
    return stored.version;
  }

  async finish() {
    const faults = await this.product.check();
    if (faults.length > 0) throw new Fault("the tree check fails", ...faults);
  }
}
