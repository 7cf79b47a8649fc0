// Saves a marker's entries one field at a time, and holds on to each until the server has it.

const RETRY_MILLISECONDS = 2000;

export const placeOf = ({ code, question, label, field }) => JSON.stringify([code, question, label, field]);

// A waiting edit has its `value` and `was`, the value that it replaces. With a `problem`, it waits for the marker.
export class Outbox {
  waiting = new Map();
  outage = "";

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

  async flush() {
    if (this.flushing) return;
    this.flushing = true;
    let edit;
    while ((edit = [...this.waiting.values()].find(({ problem }) => !problem)) && (await this.save(edit)));
    this.flushing = false;
    if (edit) this.flushIn(RETRY_MILLISECONDS);
    else this.onChange();
  }

  // False if the server could not be used, and so is worth trying again.
  async save(edit) {
    const { code, question, label, field, value, was } = edit;
    try {
      const state = await this.send(code, { question, label, field, value, was });
      const latest = this.waiting.get(placeOf(edit));
      if (latest === edit) this.waiting.delete(placeOf(edit));
      else if (latest) latest.was = value;
      this.outage = "";
      this.onSaved(code, state);
    } catch (error) {
      const refused = [400, 404, 409, 413].includes(error.status);
      this.outage = refused ? "" : error.message;
      if (refused) Object.assign(edit, { problem: error.message, current: error.reply?.current });
      return refused;
    }
    return true;
  }
}
