// Keep to syntax that an old Node.js can parse, or it never gets as far as the message.
const [major, minor] = process.versions.node.split(".").map(Number);

if (major < 20 || (major === 20 && minor < 19)) {
  console.error(`WebhookFlow needs Node.js 20.19 or later, and this is ${process.versions.node}.`);
  process.exit(1);
}
