use std::{env, process::Command};

fn main() {
    let out = env::var("OUT_DIR").unwrap() + "/api";
    // With the package installed, this is `Command::new("tenon")`.
    let status = Command::new("node")
        .arg("../../dist/cli/main.js")
        .args(["generate", "openapi.yaml", "--lang", "rust", "--cargo", "-o", &out])
        .status();
    assert!(status.expect("cannot run tenon").success(), "tenon found errors");
}
