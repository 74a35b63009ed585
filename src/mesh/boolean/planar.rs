//! Cuts in 2D where host and cutter are prisms along one axis and the cutter runs right through.

use super::skewed::Skew;
use crate::mesh::measure::main_normals;
use crate::mesh::prism::Sandwich;
use crate::mesh::{FLUSH, Mesh, Prism, Region, Ring, Shape};
use glam::{DAffine2, DVec2, DVec3, Vec3Swizzles};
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
        let stated =
            cutters.iter().filter_map(|cutter| axis_of(&cutter.1)).take(MOST_AXES).chain(own_axis).find(is_new);
        let Some(axis) = stated.or_else(|| main_normals(host_mesh(), 1).into_iter().find(is_new)).filter(|_| is_small)
        else {
            break;
        };
        tried.push(axis);

        let flat = match &host {
            Shape::Prism(prism) if prism.region.open => break,
            Shape::Prism(prism) if own_axis.is_some_and(|own| is_parallel(own, axis)) => Some((prism.clone(), None)),
            _ => Sandwich::of(host_mesh(), axis).and_then(|sandwich| match sandwich.prism() {
                Some(prism) => Some((prism, None)),
                None => Skew::of(host_mesh(), &sandwich).map(|(prism, skew)| (prism, Some(skew))),
            }),
        };
        let Some((mut prism, skew)) = flat.filter(|flat| flat.0.frame.matrix3.determinant().abs() > 1e-12) else {
            continue;
        };
        let is_allowed = |polygon: &Vec<Ring>| skew.as_ref().is_none_or(|skew| skew.allows(&polygon[0]));
        let cast = |cutter: &Shape| shadow(&prism, cutter).filter(|own| own.region.polygons.iter().all(is_allowed));
        let mut cast: Vec<Option<Shadow>> = cutters.iter().map(|cutter| cast(&cutter.1)).collect();
        join_halves(&mut cast);
        let (mut cast, mut shadows) = (cast.into_iter(), Vec::new());
        cutters.retain(|_| {
            let Some(through) = cast.next().flatten().filter(Shadow::is_through) else { return true };
            prism.region.curved |= through.region.curved;
            shadows.extend(through.region.polygons);
            false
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

/// A cutter along the host's axis: its outline in the host's plane, and how far it reaches. The host is from 0 to 1.
struct Shadow {
    region: Region,
    low: f64,
    high: f64,
}

impl Shadow {
    fn is_through(&self) -> bool {
        self.low <= 0.0 && self.high >= 1.0
    }
}

/// Archicad writes an opening as two solids that meet inside the wall. Where they have one outline, they are one cutter.
fn join_halves(shadows: &mut [Option<Shadow>]) {
    for at in 1..shadows.len() {
        let [Some(first), Some(second)] = &mut shadows[at - 1..=at] else { continue };
        let meet = first.low <= second.high && second.low <= first.high;
        if meet && !first.is_through() && is_same_outline(&first.region, &second.region) {
            (first.low, first.high) = (first.low.min(second.low), first.high.max(second.high));
            (second.low, second.high) = (first.low, first.high);
            if first.is_through() {
                second.region.polygons.clear();
            }
        }
    }
}

fn is_same_outline(a: &Region, b: &Region) -> bool {
    let is_near = |p: &DVec2, q: &DVec2| p.distance_squared(*q) < FLUSH * FLUSH;
    let (Some(own), Some(other)) = (a.rings().next(), b.rings().next()) else { return false };
    let start = other.iter().position(|point| own.first().is_some_and(|first| is_near(first, point)));
    let are_single = own.len() == a.point_count() && own.len() == b.point_count() && own.len() == other.len();
    are_single && start.is_some_and(|start| (0..own.len()).all(|n| is_near(&own[n], &other[(start + n) % own.len()])))
}

fn shadow(host: &Prism, cutter: &Shape) -> Option<Shadow> {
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
    let (mut low, mut high) = (f64::MIN, f64::MAX);
    for start in cutter.region.points().map(|point| local.transform_point3(point.extend(0.0)).z) {
        (low, high) = (low.max(start.min(start + rise) - slack), high.min(start.max(start + rise) + slack));
    }
    let middle = local.translation + local.matrix3.z_axis * ((0.5 - local.translation.z) / rise);
    let region = cutter.region.clone().transformed(&DAffine2::from_cols(
        local.matrix3.x_axis.xy(),
        local.matrix3.y_axis.xy(),
        middle.xy(),
    ));
    region.is_sane().then_some(Shadow { region, low, high })
}
