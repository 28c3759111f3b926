/** Collects what a test logs in `this.logged`. */
export function recordConsole(hooks) {
  const { error, warn } = console;

  hooks.beforeEach(function () {
    this.logged = [];
    console.error = console.warn = (...parts) =>
      this.logged.push(parts.join(' '));
  });

  hooks.afterEach(() => Object.assign(console, { error, warn }));
}
