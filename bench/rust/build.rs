use std::{env, process::Command};

fn main() {
    let out = env::var("OUT_DIR").unwrap() + "/api";
    // What is measured is the generator's own output, so a change to it counts too.
    println!("cargo:rerun-if-changed=../../dist");
    let status = Command::new("node")
        .args(["../../dist/cli/main.js", "generate", "../pets.json"])
        .args(["--lang", "rust", "--only", "server", "--cargo", "-o", &out])
        .status();
    assert!(status.expect("cannot run tenon").success(), "tenon found errors");
}
