//! Any bytes are refused, or open and answer every question.
#![no_main]

use ifcscope::classification::Options;

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    let Ok(model) = ifcscope::Model::open(bytes) else { return };
    for entity in model.entities() {
        assert_eq!(entity.record().id, entity.id());
        assert!(entity.source().line >= 1);
        model.properties(entity.id());
        model.materials(entity.id());
        model.classifications_of(entity.id());
    }
    model.info();
    model.spatial_tree();
    model.check_constraints();
    model.classifications(&Options { merge: true, infer: true, ..Options::default() });
    model.validate();
});
