import { encode, FALSE, Items, Members, NULL, Numeral, parse, Text, TRUE, Value } from './json';

function record(id: i32): Value {
  return new Members()
    .set('id', new Numeral(id))
    .set('name', new Text(`user "${id}"`))
    .set('active', id % 3 === 0 ? TRUE : FALSE)
    .set('scores', new Items([new Numeral(id % 100), new Numeral(f64(id) / 4), new Numeral(-id)]))
    .set('address', new Members().set('city', new Text('Springfield')).set('zip', NULL));
}

export function run(rounds: i32): i32 {
  const records: Value[] = [];
  for (let id = 1; id <= 1000; id++) records.push(record(id));
  let text = encode(new Items(records));
  for (let round = 0; round < rounds; round++) text = encode(new Items([parse(text)]));
  return text.length;
}
