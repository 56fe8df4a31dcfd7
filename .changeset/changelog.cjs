// A changelog has each changeset's text as it was written, with no commit hash and no list of updated dependencies.
module.exports = {
  getReleaseLine: async ({ summary }) => `- ${summary.replace(/\n(?=.)/g, "\n  ")}\n`,
  getDependencyReleaseLine: async () => "",
};
