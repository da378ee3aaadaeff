/** The SQL that each migration runs, by its name. Spacing is left out, so the code may move. */
exports.statementsOf = async (migrations) => {
  const statements = {};
  for (const Migration of migrations) {
    const sent = (statements[Migration.name] = []);
    await new Migration().up({
      query: async (text) => sent.push(text.trim().replace(/\s+/g, ' ')),
    });
  }
  return statements;
};
