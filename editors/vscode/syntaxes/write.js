// Writes the grammar in the form that editors read.

const { writeFileSync } = require("node:fs");
const { join } = require("node:path");

writeFileSync(join(__dirname, "lalr.tmLanguage.json"), `${JSON.stringify(require("./notation"), null, 2)}\n`);
