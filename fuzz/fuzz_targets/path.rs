//! Any text is refused as a path, or survives being written, and runs.
#![no_main]

use ifcscope::Model;
use ifcscope::path::Path;

thread_local! {
    static MODEL: Model = Model::open(include_bytes!("../../tests/fixtures/wall.ifc")).expect("the fixture is sound");
}

libfuzzer_sys::fuzz_target!(|text: &str| {
    MODEL.with(|model| {
        model.complete_path(text);
        let Ok(path) = text.parse::<Path>() else { return };
        let again: Path = path.to_string().parse().expect("a path's own text parses");
        assert_eq!(again.steps(), path.steps());
        if let Ok(compiled) = path.compile(model.schema()) {
            drop(compiled.resolve(model, None));
            drop(compiled.explain(model, None));
        }
    });
});
