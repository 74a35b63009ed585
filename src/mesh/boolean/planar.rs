//! Cuts in 2D where host and cutter are prisms along one axis and the cutter runs right through.

use super::skewed::Skew;
use crate::mesh::measure::main_normals;
use crate::mesh::prism::Sandwich;
use crate::mesh::{FLUSH, Mesh, Prism, Ring, Shape};
use glam::{DAffine2, DVec3, Vec3Swizzles};
use std::cell::OnceCell;

/// Larger meshes are hardly ever prisms, and are not worth looking at.
const MOST_TRIANGLES: usize = 5000;
const MOST_AXES: usize = 6;

/// Removes from `cutters` those that it dealt with.
pub fn subtract(mut host: Shape, cutters: &mut Vec<(usize, Shape)>) -> Shape {
    let mut tried: Vec<DVec3> = Vec::new();
    let mut mesh: OnceCell<Mesh> = OnceCell::new();
    while !cutters.is_empty() && tried.len() < MOST_AXES {
        let axis_of = |shape: &Shape| if let Shape::Prism(prism) = shape { prism.axis().try_normalize() } else { None };
        let own_axis = axis_of(&host);
        let host_mesh = || mesh.get_or_init(|| host.mesh().into_owned());
        let is_small = !matches!(&host, Shape::Mesh(mesh) if mesh.triangles.len() > MOST_TRIANGLES);
        let is_new = |axis: &DVec3| !tried.iter().any(|&old| is_parallel(old, *axis));
        let stated = cutters.iter().filter_map(|cutter| axis_of(&cutter.1)).take(MOST_AXES).chain(own_axis).find(is_new);
        let Some(axis) = stated.or_else(|| main_normals(host_mesh(), 1).into_iter().find(is_new)).filter(|_| is_small) else { break };
        tried.push(axis);

        let flat = match &host {
            Shape::Prism(prism) if prism.region.open => break,
            Shape::Prism(prism) if own_axis.is_some_and(|own| is_parallel(own, axis)) => Some((prism.clone(), None)),
            _ => Sandwich::of(host_mesh(), axis).and_then(|sandwich| match sandwich.prism() {
                Some(prism) => Some((prism, None)),
                None => Skew::of(host_mesh(), &sandwich).map(|(prism, skew)| (prism, Some(skew))),
            }),
        };
        let Some((mut prism, skew)) = flat.filter(|flat| flat.0.frame.matrix3.determinant().abs() > 1e-12) else { continue };
        let mut shadows = Vec::new();
        cutters.retain(|(_, cutter)| {
            let is_allowed = |polygon: &Vec<Ring>| skew.as_ref().is_none_or(|skew| skew.allows(&polygon[0]));
            let shadow = shadow(&prism, cutter).filter(|shadow| shadow.0.iter().all(is_allowed));
            prism.region.curved |= shadow.as_ref().is_some_and(|shadow| shadow.1);
            shadow.map(|shadow| shadows.extend(shadow.0)).is_none()
        });
        if !shadows.is_empty() {
            let scale = prism.frame.matrix3.x_axis.length().max(prism.frame.matrix3.y_axis.length());
            let cut = Prism { region: prism.region.without(shadows, FLUSH / scale), frame: prism.frame };
            host = skew.and_then(|skew| skew.mesh(&cut)).map_or(Shape::Prism(cut), Shape::Mesh);
            mesh = OnceCell::new();
        }
    }
    host
}

fn is_parallel(a: DVec3, b: DVec3) -> bool {
    a.cross(b).length_squared() < 1e-12
}

/// The cutter's polygons in the host's plane, and whether they are curved, if it runs through along the host's axis.
fn shadow(host: &Prism, cutter: &Shape) -> Option<(Vec<Vec<Ring>>, bool)> {
    let (axis, depth) = host.axis().normalize_and_length();
    let turned;
    let cutter = match cutter {
        Shape::Prism(prism) if prism.region.open => return None,
        Shape::Prism(prism) if is_parallel(prism.axis().normalize_or_zero(), axis) => prism,
        Shape::Mesh(mesh) if mesh.triangles.len() > MOST_TRIANGLES => return None,
        other => {
            turned = Sandwich::of(&other.mesh(), axis)?.prism()?;
            &turned
        }
    };
    let local = host.frame.inverse() * cutter.frame;
    let (rise, slack) = (local.matrix3.z_axis.z, FLUSH / depth);
    let spans = |start: f64| start.min(start + rise) <= slack && start.max(start + rise) >= 1.0 - slack;
    if !cutter.region.points().all(|point| spans(local.transform_point3(point.extend(0.0)).z)) {
        return None;
    }
    let middle = local.translation + local.matrix3.z_axis * ((0.5 - local.translation.z) / rise);
    let region = cutter.region.clone().transformed(&DAffine2::from_cols(local.matrix3.x_axis.xy(), local.matrix3.y_axis.xy(), middle.xy()));
    region.is_sane().then_some((region.polygons, region.curved))
}
