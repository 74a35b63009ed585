//! A product's volume, area and extents in one layer, beside the quantities that the file declares.

use super::audit::Host;
use super::layer::Layer;
use super::pieces::Scene;
use super::voids::{openings, with_parts};
use crate::mesh::boolean::{Job, Tool};
use crate::mesh::measure::shadow_area;
use crate::mesh::{Bounds, Mesh, Quality, Shape};
use crate::model::{Entity, Model, Unit};
use crate::{Id, Result};
use glam::{DAffine3, DVec3};
use serde::Serialize;

/// A declared quantity is flagged when it is further than this share from the measured one.
const FLAGGED: f64 = 0.01;

/// The measures of one product in one layer, in metres, square metres and cubic metres.
#[derive(Clone, Debug, Serialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
pub struct Measures {
    /// Null where the shape is not closed.
    pub volume: Option<f64>,
    pub area: f64,
    /// The area of its shadow from above.
    pub footprint: f64,
    /// The corners of its box in the world.
    pub min: [f64; 3],
    pub max: [f64; 3],
    /// Its size along its own X, Y and Z.
    pub size: [f64; 3],
    /// For the body of an element that has openings.
    pub host: Option<HostMeasures>,
    pub declared: Vec<DeclaredQuantity>,
}

/// What a host's openings take from it, whether they are 'Body' or 'Reference'.
#[derive(Clone, Debug, Serialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
#[serde(rename_all = "camelCase")]
pub struct HostMeasures {
    pub openings: usize,
    /// The sum of their cross-sections within the host.
    pub opening_area: f64,
    /// With every hole filled.
    pub gross_volume: Option<f64>,
    /// With every hole made, including those that a 'Reference' opening promises but the Body lacks.
    pub net_volume: Option<f64>,
}

/// A quantity from the file, in SI units.
#[derive(Clone, Debug, Serialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
pub struct DeclaredQuantity {
    pub name: String,
    pub value: f64,
    pub unit: String,
    /// The measure that it corresponds to, where its name says which.
    pub measured: Option<f64>,
    /// They are more than 1% apart.
    pub differs: bool,
}

/// The volume of meshes that are all closed, cracks aside.
fn volume<'a>(meshes: impl IntoIterator<Item = &'a Mesh>) -> Option<f64> {
    meshes.into_iter().map(|mesh| (mesh.is_balanced() || mesh.clone().close()).then(|| mesh.volume().abs())).sum()
}

fn host_measures(scene: &mut Scene, element: Entity, openings: &[Entity]) -> HostMeasures {
    let host = Host::new(scene, element);
    let uncut: Vec<Mesh> = with_parts(element)
        .into_iter()
        .flat_map(|part| scene.shapes(part, Layer::Body, &host.to_local))
        .map(Shape::into_mesh)
        .collect();
    let (mut opening_area, mut voids, mut promised) = (0.0, Vec::new(), Vec::new());
    for &opening in openings {
        let body = scene.shapes(opening, Layer::Opening, &host.to_local);
        let is_reference = body.is_empty();
        for shape in if is_reference { scene.shapes(opening, Layer::Reference, &host.to_local) } else { body } {
            promised.extend(is_reference.then(|| (0, Tool::Shape(shape.clone()))));
            let void = host.void(shape);
            opening_area += shadow_area(std::slice::from_ref(&void.mesh), void.axis);
            voids.push(void.mesh);
        }
    }
    let without = |mesh: &Mesh, tools: Vec<(usize, Tool)>| {
        Job::default().subtract(Shape::Mesh(mesh.clone()), tools).into_mesh().volume().abs()
    };
    let net_volume = volume(&host.meshes).map(|_| host.meshes.iter().map(|mesh| without(mesh, promised.clone())).sum());
    // What is missing from the stored Body is each void, less that Body and less the voids that are counted already.
    let hole = |n: usize| {
        without(
            &voids[n],
            uncut.iter().chain(&voids[..n]).map(|mesh| (0, Tool::Shape(Shape::Mesh(mesh.clone())))).collect(),
        )
    };
    let gross_volume = volume(&uncut).map(|stored| stored + (0..voids.len()).map(hole).sum::<f64>());
    HostMeasures { openings: openings.len(), opening_area, gross_volume, net_volume }
}

impl Measures {
    /// The measure that a base quantity of this name states.
    fn counterpart(&self, name: &str, has_holes: bool) -> Option<f64> {
        let (gross, net) =
            self.host.as_ref().map_or((self.volume, self.volume), |host| (host.gross_volume, host.net_volume));
        match name.replace(' ', "").to_ascii_lowercase().as_str() {
            "netvolume" | "volume" => net,
            "grossvolume" => gross,
            "netsurfacearea" | "totalsurfacearea" => Some(self.area),
            "grossfootprintarea" | "netfloorarea" if !has_holes => Some(self.footprint),
            _ => None,
        }
    }
}

impl Model {
    /// `None` where the product has no surface in that layer. An element without a Body of its own is measured by its parts.
    pub fn measure(&self, id: Id, layer: Layer) -> Result<Option<Measures>> {
        let (product, mut scene) = (self.require(id)?, Scene::new(self, Quality::High));
        let Some(placement) = scene.placement(product) else { return Ok(None) };
        let to_local = placement.inverse();
        let mut shapes = if layer == Layer::Body {
            scene.cut_body(product, &to_local, &mut Vec::new())
        } else {
            scene.shapes(product, layer, &to_local)
        };
        if shapes.is_empty() && layer == Layer::Body {
            shapes = with_parts(product)
                .into_iter()
                .flat_map(|part| scene.cut_body(part, &to_local, &mut Vec::new()))
                .collect();
        }
        let meshes: Vec<Mesh> =
            shapes.into_iter().map(Shape::into_mesh).filter(|mesh| !mesh.triangles.is_empty()).collect();
        if meshes.is_empty() {
            return Ok(None);
        }
        let bounds = |by: DAffine3| {
            Bounds::of(meshes.iter().flat_map(Mesh::faces).flatten().map(|point| by.transform_point3(point)))
        };
        let openings = if layer == Layer::Body { openings(product) } else { Vec::new() };
        let mut measures = Measures {
            volume: volume(&meshes),
            area: meshes.iter().map(Mesh::area).sum(),
            footprint: shadow_area(&meshes, to_local.transform_vector3(DVec3::Z)),
            min: bounds(placement).min.into(),
            max: bounds(placement).max.into(),
            size: bounds(DAffine3::IDENTITY).size().into(),
            host: (!openings.is_empty()).then(|| host_measures(&mut scene, product, &openings)),
            declared: Vec::new(),
        };
        let compare = |(name, kind, value): (std::borrow::Cow<str>, String, f64)| {
            let measured = measures.counterpart(&name, !openings.is_empty());
            let differs =
                measured.is_some_and(|measured| (measured - value).abs() > FLAGGED * measured.abs().max(value.abs()));
            DeclaredQuantity { name: name.into(), value, unit: Unit::si(kind).symbol, measured, differs }
        };
        measures.declared = product.quantities().into_iter().map(compare).collect();
        Ok(Some(measures))
    }
}
