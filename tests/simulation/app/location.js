/** One tab's history, which outlives a reload. */
export class History {
  entries = [];
  index = -1;
  onPop;

  get url() {
    return this.entries[this.index];
  }

  push(url) {
    if (url !== this.url) this.entries.splice(++this.index, Infinity, url);
  }

  back() {
    this.index--;
    this.onPop?.(this.url);
  }

  /** An Ember location over this history. */
  location() {
    return {
      getURL: () => this.url,
      setURL: (url) => this.push(url),
      replaceURL: (url) => (this.entries[this.index] = url),
      onUpdateURL: (callback) => (this.onPop = callback),
      formatURL: (url) => url,
    };
  }
}
