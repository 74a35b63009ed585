//! Any bytes decode as a string, and that string is written and read back unchanged.
#![no_main]

use ifcscope::step::{Text, quote};
use ifcscope::{Id, Model};

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    let text = Text(bytes).decode();
    let file = format!("ISO-10303-21;DATA;#1=IFCMATERIAL({},'next',$);", quote(&text));
    let model = Model::open(file).expect("the file is sound");
    let material = model.get(Id(1)).expect("the record is there");
    assert_eq!(material.text("Name"), Some(text));
    assert_eq!(material.text("Description").as_deref(), Some("next"));
});
