//! Whatever opens also meshes, into finite vertices.
#![no_main]

use ifcscope::scene::{GeometryOptions, Layer, Mesher};

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    let Ok(model) = ifcscope::Model::open(bytes) else { return };
    for layer in [Layer::Body, Layer::Reference] {
        let options = GeometryOptions { layer, edges: true, ..GeometryOptions::default() };
        let mut mesher = Mesher::new(&model, options).expect("the options are sound");
        while let Some(batch) = mesher.next_batch(&model) {
            assert!(batch.positions().as_flattened().iter().all(|number| number.is_finite()));
        }
    }
    model.audit_openings();
});
