/** Prints what the client does, as a line of JSON for each event. */
export function log(event, facts) {
  console.log(JSON.stringify({ event, ...facts }));
}
