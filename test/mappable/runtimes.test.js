// `open` where the runtime has limits or habits of its own: files larger than its buffers, and descriptors that are not the system's.
const { execFileSync } = require('node:child_process');
const fs = require('node:fs');
const { backend, IntIntHashMap } = require('../..');
const { inProcess, scratchFolder } = require('../support/process');
const { assemble } = require('../support/saved');

const path = scratchFolder();
/** Other systems may lack sparse files, and on Windows only Node.js has descriptors that the addon takes. */
const onLinux = process.platform === 'linux' ? test : test.skip;

onLinux.each([false, true])("a descriptor that is another file's is not mapped (verify: %s)", async (verify) => {
  const [own, other] = [path('own'), path('other')];
  await new IntIntHashMap([[1, 10]], { seed: 1 }).save(own, { mappable: true });
  await new IntIntHashMap([[1, 20]], { seed: 1 }).save(other, { mappable: true });
  const [fd, handle] = [fs.openSync(other), await fs.promises.open(own)];
  // As in Deno 2.5.
  const foreign = { fd, read: handle.read.bind(handle), stat: handle.stat.bind(handle), close: () => handle.close() };
  jest.spyOn(fs.promises, 'open').mockResolvedValueOnce(foreign);
  const table = await IntIntHashMap.open(own, { verify });
  fs.closeSync(fd);
  expect([table.get(1), table.isMapped]).toEqual([10, false]);
});

/** A mappable file of one entry, whose body ends in a hole. */
async function writeSparse(file, length) {
  await new IntIntHashMap([[1, 10]]).save(file, { mappable: true });
  const bytes = fs.readFileSync(file);
  const header = JSON.parse(bytes.subarray(20, 20 + bytes.readUInt32LE(16)));
  const body = bytes.subarray(-32 - header.body.length, -32);
  header.body.length = length;
  const nothing = { count: 0, payload: Buffer.alloc(0) };
  const opening = assemble([{ count: 1, payload: Buffer.from(JSON.stringify(header)) }, nothing, nothing], 2);
  const start = Math.ceil(opening.length / 64) * 64;
  fs.writeFileSync(file, Buffer.concat([Buffer.concat([opening], start), body]));
  fs.truncateSync(file, start + length + 32);
}

// The fallback would read the smaller ones, if the machine has the memory.
onLinux.each(backend.name === 'native' ? [5, 33, 4096] : [4096])(
  'a file of %i GiB opens, or says why not',
  async (size) => {
    await writeSparse(path('sparse'), size * 2 ** 30);
    const limit = '--external-memory-max-reasonable-size';
    const hasLimit = execFileSync(process.execPath, ['--v8-options'], { encoding: 'utf8' }).includes(limit);
    const outcome = inProcess(
      `({ IntIntHashMap }) => IntIntHashMap.open(${JSON.stringify(path('sparse'))}).then(
      (table) => 'mapped: ' + table.isMapped + ', ' + table.get(1), String)`,
      hasLimit ? [`${limit}=32`] : [],
    );
    const mustMap = backend.name === 'native' && (size === 5 || parseInt(process.versions.node) >= 22);
    if (mustMap || outcome.startsWith('mapped')) expect(outcome).toBe('mapped: true, 10');
    else expect(outcome).toMatch(/^RangeError: IntIntHashMap: .* bytes.*more than the machine's memory.*Node.js 22/);
  },
);
