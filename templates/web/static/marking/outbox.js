// Saves a marker's entries field by field, and holds on to each until the server has it.

const RETRY_MILLISECONDS = 2000;
// Well inside the server's limit on a request, in any alphabet.
const BATCH_CHARACTERS = 12000;

export const placeOf = ({ code, question, label, field }) => JSON.stringify([code, question, label, field]);

// A waiting edit has its `value` and `was`, the value that it replaces. With a `problem`, it waits for the marker.
export class Outbox {
  waiting = new Map();
  outage = "";

  // `send` saves a list of edits. Its reply has `refusals`: for each edit, null or its problem.
  constructor(send, onSaved, onChange) {
    Object.assign(this, { send, onSaved, onChange });
  }

  put(edit, delay = 0) {
    const earlier = this.waiting.get(placeOf(edit));
    this.waiting.set(placeOf(edit), { ...edit, was: earlier?.was ?? edit.was });
    this.flushIn(delay);
  }

  // Keeps the marker's value over someone else's.
  insist(edit) {
    this.waiting.set(placeOf(edit), { ...edit, was: edit.current, problem: undefined, current: undefined });
    this.flushIn(0);
  }

  drop(edit) {
    this.waiting.delete(placeOf(edit));
    this.onChange();
  }

  flushIn(delay) {
    clearTimeout(this.timer);
    this.timer = setTimeout(() => this.flush(), delay);
    this.onChange();
  }

  // Resolves once all that can be saved is, or the server has failed.
  flush() {
    this.flushing ??= this.saveAll().finally(() => (this.flushing = undefined));
    return this.flushing;
  }

  async saveAll() {
    let batch;
    while ((batch = this.nextBatch()).length && (await this.save(batch)));
    if (batch.length) this.flushIn(RETRY_MILLISECONDS);
    else this.onChange();
  }

  nextBatch() {
    let size = 0;
    const ready = [...this.waiting.values()].filter(({ problem }) => !problem);
    return ready.filter((edit, index) => (size += JSON.stringify(edit).length) < BATCH_CHARACTERS || !index);
  }

  // False if the server could not be used, and so is worth trying again.
  async save(batch) {
    let reply;
    try {
      reply = await this.send(batch.map(({ problem, current, ...edit }) => edit));
    } catch (error) {
      const refused = [400, 404, 413].includes(error.status);
      this.outage = refused ? "" : error.message;
      if (refused) for (const edit of batch) edit.problem = error.message;
      return refused;
    }
    batch.forEach((edit, index) => {
      const latest = this.waiting.get(placeOf(edit));
      if (reply.refusals[index]) Object.assign(edit, reply.refusals[index]);
      else if (latest === edit) this.waiting.delete(placeOf(edit));
      else if (latest) latest.was = edit.value;
    });
    this.outage = "";
    this.onSaved(reply);
    return true;
  }
}
