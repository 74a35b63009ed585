//! Batches as typed arrays, in the layout that `pkg-config/src/geometry.ts` unpacks.

use super::model::CoreModel;
use super::{Thrown, argument};
use crate::scene::{Batch, Mesher};
use glam::DMat4;
use js_sys::{Array, Float32Array, Float64Array, Uint32Array};
use wasm_bindgen::prelude::*;

fn packed(batch: &Batch) -> Array {
    let mut meshes: Vec<u32> = Vec::with_capacity(5 * batch.meshes.len());
    for mesh in &batch.meshes {
        meshes.extend([
            mesh.id,
            mesh.kind as u32,
            mesh.vertices.end as u32,
            mesh.indices.end as u32,
            mesh.edges.end as u32,
        ]);
    }
    let mut instances: Vec<f64> = Vec::with_capacity(22 * batch.instances.len());
    for instance in &batch.instances {
        instances.extend(DMat4::from(instance.matrix).to_cols_array());
        instances.extend(instance.color.map(f64::from));
        instances.extend([instance.product.0 as f64, instance.mesh.into()]);
    }
    let parts: [JsValue; 7] = [
        Float32Array::from(batch.positions().as_flattened()).into(),
        Float32Array::from(batch.normals().as_flattened()).into(),
        Uint32Array::from(batch.indices()).into(),
        Uint32Array::from(batch.edges()).into(),
        Uint32Array::from(&meshes[..]).into(),
        Float64Array::from(&instances[..]).into(),
        Uint32Array::from(&[batch.progress.0 as u32, batch.progress.1 as u32][..]).into(),
    ];
    parts.into_iter().collect()
}

#[wasm_bindgen]
impl CoreModel {
    #[wasm_bindgen(js_name = startGeometry)]
    pub fn start_geometry(&mut self, run: u32, options: JsValue) -> Thrown<()> {
        self.runs.insert(run, Mesher::new(&self.model, argument(options)?)?);
        Ok(())
    }

    #[wasm_bindgen(js_name = nextBatch)]
    pub fn next_batch(&mut self, run: u32) -> Option<Array> {
        self.runs.get_mut(&run)?.next_batch(&self.model).map(packed)
    }

    #[wasm_bindgen(js_name = endGeometry)]
    pub fn end_geometry(&mut self, run: u32) {
        self.runs.remove(&run);
    }
}
