// A job that is deployed: it counts, saves and loads, and prints the backend that ran it.
module.exports = async function job({ backend, IntObjectHashMap, IntIntHashMap }) {
  const counts = new IntIntHashMap();
  counts.addToMany(new Int32Array(1000).map((_, i) => i % 10));
  await new IntObjectHashMap([[1, [...counts]]]).save('saved');
  const loaded = new IntIntHashMap((await IntObjectHashMap.load('saved')).get(1));
  if (loaded.get(9) !== 100) throw new Error('the counts are wrong');
  console.log(JSON.stringify(backend));
};
