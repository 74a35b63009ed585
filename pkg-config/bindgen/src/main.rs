//! Runs wasm-bindgen as a library. Sharing the workspace's lock file keeps it at the version the core was built with.

use wasm_bindgen_cli_support::Bindgen;

fn main() -> Result<(), Box<dyn std::error::Error>> {
    let arguments: Vec<String> = std::env::args().skip(1).collect();
    let [input, output] = arguments.as_slice() else {
        return Err("usage: ifcscope-bindgen INPUT.wasm OUTPUT_FOLDER".into());
    };
    Bindgen::new().input_path(input).web(true)?.typescript(true).omit_default_module_path(true).generate(output)?;
    Ok(())
}
