// How long a mapping lasts, as Linux reports it. Each test has a process of its own, which must not abort.
const { writeFileSync } = require('node:fs');
const { backend, StringIntHashMap } = require('../..');
const { inProcess, scratchFolder } = require('../support/process');

const path = scratchFolder();
const isNative = backend.name === 'native';
const onLinux = process.platform === 'linux' ? describe : describe.skip;
const onAddon = isNative ? onLinux : describe.skip;

/** Runs `body(primhash, context)`, whose context has the file, `given` and the exports of support/mappings.js. */
function run(body, file, given = {}) {
  const context = `{ ...require('./test/support/mappings'), ...${JSON.stringify({ file, ...given })} }`;
  return inProcess(`(primhash) => (${body})(primhash, ${context})`, ['--expose-gc']);
}

onLinux('open', () => {
  const file = path('table');
  const each = Number(isNative);
  beforeAll(() => new StringIntHashMap([['tea', 350]]).save(file, { mappable: true }));

  test('two tables of one file are closed apart, and keep no descriptor', () => {
    const seen = run(async ({ StringIntHashMap }, { file, mappingsOf, descriptorsOf, collect }) => {
      let first = await StringIntHashMap.open(file);
      const second = await StringIntHashMap.open(file);
      const both = [mappingsOf(file), descriptorsOf(file), first.get('tea')];
      first.close();
      const one = mappingsOf(file);
      // eslint-disable-next-line no-useless-assignment -- so that it is collected
      first = undefined;
      await collect();
      const answer = second.get('tea');
      second.close();
      return { both, one, answer, none: mappingsOf(file) };
    }, file);
    expect(seen).toEqual({ both: [2 * each, 0, 350], one: each, answer: 350, none: 0 });
  });

  test('a view or an iterator keeps the file of a table that was dropped', () => {
    const seen = run(async ({ StringIntHashMap }, { file, mappingsOf, collect }) => {
      const held = [];
      for (const part of ['keySet', 'keys'])
        await StringIntHashMap.open(file).then((table) => held.push(table[part]()));
      await collect();
      const kept = [mappingsOf(file), held.splice(0).flatMap((keys) => [...keys])];
      await collect();
      return [...kept, mappingsOf(file)];
    }, file);
    expect(seen).toEqual([2 * each, ['tea', 'tea'], 0]);
  });

  test.each([false, true])('3,000 dropped tables leave nothing behind (closed: %s)', (closes) => {
    const { growth, ...seen } = run(
      async ({ StringIntHashMap }, { file, closes, allMappings, mappingsOf, descriptorsOf, collect }) => {
        const before = allMappings().length;
        let [mapped, right] = [0, 0];
        const once = async () => {
          const table = await StringIntHashMap.open(file);
          mapped += table.isMapped;
          right += table.get('tea') === 350;
          if (closes) table.close();
        };
        for (let i = 0; i < 3000; i += 20) await Promise.all(Array.from({ length: 20 }, once));
        await collect();
        return { mapped, right, left: mappingsOf(file) + descriptorsOf(file), growth: allMappings().length - before };
      },
      file,
      { closes },
    );
    expect(seen).toEqual({ mapped: 3000 * each, right: 3000, left: 0 });
    expect(growth).toBeLessThan(1000);
  });

  test.each(['terminate', 'exit'])('workers that end by %s release their tables, and no others', (ending) => {
    const seen = run(
      async ({ StringIntHashMap }, { file, ending, mappingsOf, descriptorsOf }) => {
        const { once } = require('node:events');
        const { Worker } = require('node:worker_threads');
        async function work() {
          const { parentPort, workerData } = require('node:worker_threads');
          const tables = [];
          for (let i = 0; i < 10; i++) tables.push(await require('./').StringIntHashMap.open(workerData.file));
          tables.pop().close();
          parentPort.postMessage(tables[0].get('tea'));
          if (workerData.ending === 'exit') process.exit();
          for (;;) for (const table of tables) table.getMany(['tea', 'coffee']);
        }
        const own = await StringIntHashMap.open(file);
        const answers = [];
        for (let i = 0; i < 3; i++) {
          const worker = new Worker(`(${work})()`, { eval: true, workerData: { file, ending } });
          const ended = once(worker, 'exit');
          answers.push(...(await once(worker, 'message')));
          await (ending === 'exit' ? ended : worker.terminate());
        }
        return [answers, mappingsOf(file), descriptorsOf(file), own.get('tea')];
      },
      file,
      { ending },
    );
    expect(seen).toEqual([[350, 350, 350], each, 0, 350]);
  });
});

onAddon("the addon's map", () => {
  const LENGTH = 70_001;
  const file = path('bytes');
  beforeAll(() => writeFileSync(file, Buffer.alloc(LENGTH, 7)));

  /** Gives `body` a function that maps the file, over new spare memory if `borrows`. */
  function withMap(body, borrows) {
    const prepare = ({ file, length, borrows }) => {
      const { pages } = require('./test/support/process').loadAddon().kernelSets[0];
      const descriptor = require('node:fs').openSync(file);
      const { dev, ino } = require('node:fs').fstatSync(descriptor);
      const newSpare = () => {
        const buffer = new (borrows === 'shared' ? SharedArrayBuffer : ArrayBuffer)(length + 2 ** 17);
        return new DataView(buffer, pages.prepare(new DataView(buffer), 2 ** 16), length + 2 ** 16);
      };
      const map = (spare = borrows ? newSpare() : undefined) => pages.map(descriptor, dev, ino, length, spare);
      const bytesOf = (view) => new Uint8Array(view.buffer, view.byteOffset, Math.min(length, view.byteLength));
      return { map, unmap: pages.unmap, newSpare, bytesOf, prepare };
    };
    const source = `(_, context) => { const prepare = ${prepare}; return (${body})({ ...context, ...prepare(context) }); }`;
    return run(source, file, { length: LENGTH, borrows });
  }

  describe.each([false, true, 'shared'])('over spare memory: %s', (borrows) => {
    test('the view has the file until unmap, and zeros after it', () => {
      const seen = withMap(async ({ file, map, unmap, bytesOf, mappingsOf, collect }) => {
        const view = map();
        await collect();
        const state = () => [bytesOf(view).length, [...new Set(bytesOf(view))], mappingsOf(file)];
        const before = state();
        unmap(view);
        unmap(view);
        await collect();
        return [before, state()];
      }, borrows);
      expect(seen).toEqual([
        [LENGTH, [7], 1],
        [LENGTH, [0], 0],
      ]);
    });

    test('dropped views release the file, and their memory can be used again', () => {
      const seen = withMap(async ({ file, map, unmap, newSpare, bytesOf, mappingsOf, collect }) => {
        const views = Array.from({ length: 100 }, () => map());
        views.slice(50).forEach((view) => unmap(view));
        const before = mappingsOf(file);
        views.length = 0;
        await collect();
        for (let i = 0; i < 200; i++) bytesOf(newSpare()).fill(1);
        return [before, mappingsOf(file)];
      }, borrows);
      expect(seen).toEqual([50, 0]);
    });

    test('a worker that is terminated in the middle of map leaves no mapping', () => {
      const seen = withMap(async ({ file, length, borrows, prepare, mappingsOf }) => {
        const { once } = require('node:events');
        const { Worker } = require('node:worker_threads');
        function work({ map }) {
          const views = [map()];
          require('node:worker_threads').parentPort.postMessage(views[0].getUint8(0));
          for (;;) if (views.length < 5000) views.push(map());
        }
        const source = `const prepare = ${prepare}; (${work})(prepare(${JSON.stringify({ file, length, borrows })}))`;
        const answers = new Set();
        for (let i = 0; i < 20; i++) {
          const worker = new Worker(source, { eval: true });
          answers.add(...(await once(worker, 'message')));
          // Lets the worker get into its loop.
          await require('node:timers/promises').setTimeout(1 + (i % 3));
          await worker.terminate();
        }
        return [[...answers], mappingsOf(file)];
      }, borrows);
      expect(seen).toEqual([[7], 0]);
    });
  });

  test('a buffer of its own keeps the file without the view', () => {
    const seen = withMap(async ({ file, length, map, mappingsOf, collect }) => {
      const { buffer } = map();
      await collect();
      return [mappingsOf(file), new Uint8Array(buffer)[length - 1]];
    }, false);
    expect(seen).toEqual([1, 7]);
  });

  test('spare memory is writable again after unmap or collection, and unmap then leaves it alone', () => {
    const seen = withMap(async ({ map, unmap, newSpare, bytesOf, collect }) => {
      const [unmapped, dropped] = [newSpare(), newSpare()];
      const views = [map(unmapped), map(new DataView(dropped.buffer, dropped.byteOffset, dropped.byteLength))];
      const isPart = views[0].buffer === unmapped.buffer;
      unmap(views[0]);
      bytesOf(unmapped).fill(1);
      unmap(views[0]);
      views.length = 0;
      await collect();
      bytesOf(dropped).fill(2);
      return [isPart, ...[unmapped, dropped].map((spare) => [...new Set(bytesOf(spare))])];
    }, true);
    expect(seen).toEqual([true, [1], [2]]);
  });
});
