import { ask, type Language, typesAsked } from './exam.js'
import { RustCrate } from './rust.js'
import { run } from './toolchain.js'

const program = `#![allow(mixed_script_confusables)]

use serde_json::{json, Value};

fn answer<T, E>(text: &str, validate: fn(&T) -> Result<(), E>) -> Value
where
    T: serde::Serialize + serde::de::DeserializeOwned,
    E: std::error::Error,
{
    match serde_json::from_str::<T>(text) {
        Err(error) => json!({ "decode": error.to_string() }),
        Ok(value) => match validate(&value) {
            Err(error) => json!({ "validate": error.to_string() }),
            Ok(()) => json!({ "encoded": serde_json::to_string(&value).unwrap() }),
        },
    }
}

#[allow(deprecated)]
fn main() {
    for line in std::io::stdin().lines() {
        let (name, text): (String, String) = serde_json::from_str(&line.unwrap()).unwrap();
        let answer = match name.as_str() {
            ARMS
            _ => unreachable!(),
        };
        println!("{answer}");
    }
}
`

const examine: Language['examine'] = (name, papers) => {
  const crate = new RustCrate(name)
  for (const [index, { files }] of papers.entries()) crate.add(`paper${index}`, files)
  const arms = typesAsked(papers).map(
    ({ paper, type }) => `"${paper} ${type}" => answer(&text, paper${paper}::types::${type}::validate),`,
  )
  crate.write('main.rs', program.replace('ARMS', arms.join('\n')))
  const path = crate.build()
  return ask(papers, (input) => run(path, [], { input }))
}

export const rust: Language = { lang: 'rust', examine }
