/** Lets compat/checks/own-answers.mjs make checks in the page, all in one task. */
export default {
  initialize(owner) {
    globalThis.askSamples = ({ batchSize, checks }) => {
      const can = owner.lookup('service:can');
      let context;
      Object.assign(owner.lookup('service:policy'), {
        url: '/samples',
        batchSize,
        contextFor: () => context,
      });

      can.refresh();
      return Promise.all(
        checks.map(({ workspace, user, ...sample }) => {
          context = { workspace };
          const attributes = user === 'the caller' ? {} : { user };
          return can
            .canAsync('ask sample', sample, attributes)
            .catch(() => 'failed');
        }),
      );
    };
  },
};
