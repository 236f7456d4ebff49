// For the scripts that replay recorded HTTP messages.

export function parseMessage(text) {
  const end = text.indexOf('\r\n\r\n');
  const [start, ...lines] = text.slice(0, end).split('\r\n');
  const headers = lines.map((line) => line.split(/: (.*)/, 2)).map(([name, value]) => [name.toLowerCase(), value]);
  return { start: start.split(' '), headers: Object.fromEntries(headers), body: text.slice(end + 4).trim() };
}

/** Runs each `[name, check]`, and gives a tally to print. A failure is printed, and fails the process. */
export async function runCases(title, cases) {
  let passed = 0;
  for (const [name, check] of cases)
    try {
      await check();
      passed++;
    } catch (error) {
      console.error(`${name}: ${error.message}`);
      process.exitCode = 1;
    }
  return `${title} ${passed} of ${cases.length}`;
}
