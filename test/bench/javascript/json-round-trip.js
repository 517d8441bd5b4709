const record = (id) => ({
  id,
  name: `user "${id}"`,
  active: id % 3 === 0,
  scores: [id % 100, id / 4, -id],
  address: { city: 'Springfield', zip: null },
});

export function run(rounds) {
  let text = JSON.stringify(Array.from({ length: 1000 }, (_, n) => record(n + 1)));
  for (let round = 0; round < rounds; round++) text = JSON.stringify([JSON.parse(text)]);
  return text.length;
}
