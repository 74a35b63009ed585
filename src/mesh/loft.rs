//! Skins a series of cross-sections.

use super::region::sides;
use super::{Mesh, Region, Ring, Shading, Triangulator};
use crate::limits::{Limit, TRIANGLES};
use glam::DAffine3;
use std::borrow::Cow;

/// A cross-section in its place.
pub type Station<'a> = (Cow<'a, Region>, DAffine3);

/// Joins each station to the next, ring by ring, and caps the ends. A `cyclic` loft returns to its first station.
pub fn loft(stations: &[Station], cyclic: bool, curved: bool) -> Result<Mesh, Limit> {
    TRIANGLES.check(stations.iter().fold(0, |sum: usize, station| sum.saturating_add(2 * station.0.point_count())))?;
    let [(first, _), .., (last, _)] = stations else { return Ok(Mesh::default()) };
    let mut mesh = Mesh { shading: Shading::curved(curved || first.curved), ..Mesh::default() };
    let mut starts = Vec::new();
    for (region, frame) in stations {
        starts.push(mesh.points.len() as u32);
        mesh.points.extend(region.points().map(|point| frame.transform_point3(point.extend(0.0))));
    }
    for from in 0..stations.len() - usize::from(!cyclic) {
        let to = (from + 1) % stations.len();
        let mut at = [starts[from], starts[to]];
        for (a, b) in stations[from].0.rings().zip(stations[to].0.rings()) {
            band([a, b], at, first.open, &mut mesh.triangles);
            at = [at[0] + a.len() as u32, at[1] + b.len() as u32];
        }
    }
    if first.open {
        return Ok(mesh);
    }
    if !cyclic {
        let (mut triangulator, end) = (Triangulator::default(), starts[stations.len() - 1]);
        mesh.triangles.extend(triangulator.region(first).into_iter().map(|[a, b, c]| [a, c, b]));
        mesh.triangles
            .extend(triangulator.region(last).into_iter().map(|triangle| triangle.map(|corner| corner + end)));
    }
    Ok(mesh.outward())
}

/// How far along the ring each side ends, as a share of the whole.
fn shares(ring: &Ring, open: bool) -> Vec<f64> {
    let mut length = 0.0;
    let ends = sides(ring).take(ring.len() - usize::from(open)).map(|(a, b)| {
        length += a.distance(b);
        length
    });
    let ends: Vec<f64> = ends.collect();
    ends.into_iter().map(|end| end / length.max(1e-300)).collect()
}

/// Rings of one size are joined point to point; others by how far along each point is.
fn band(rings: [&Ring; 2], starts: [u32; 2], open: bool, out: &mut Vec<[u32; 3]>) {
    let index = |ring: usize, n: usize| starts[ring] + (n % rings[ring].len()) as u32;
    if rings[0].len() == rings[1].len() {
        for n in 0..rings[0].len() - usize::from(open) {
            out.extend([[index(0, n), index(0, n + 1), index(1, n + 1)], [index(0, n), index(1, n + 1), index(1, n)]]);
        }
        return;
    }
    let [lower, upper] = rings.map(|ring| shares(ring, open));
    let (mut a, mut b) = (0, 0);
    while a < lower.len() || b < upper.len() {
        if b == upper.len() || (a < lower.len() && lower[a] <= upper[b]) {
            out.push([index(0, a), index(0, a + 1), index(1, b)]);
            a += 1;
        } else {
            out.push([index(0, a), index(1, b + 1), index(1, b)]);
            b += 1;
        }
    }
}

/// The section `share` of the way from one to the other.
pub fn blend<'a>(from: &'a Region, to: &'a Region, share: f64) -> Cow<'a, Region> {
    if share <= 0.0 || share >= 1.0 {
        return Cow::Borrowed(if share <= 0.0 { from } else { to });
    }
    let (base, other, share) =
        if to.point_count() > from.point_count() { (to, from, 1.0 - share) } else { (from, to, share) };
    let mut blended = base.clone();
    for (ring, target) in blended.polygons.iter_mut().flatten().zip(other.rings()) {
        let targets = if ring.len() == target.len() {
            target.clone()
        } else {
            resampled(target, &shares(ring, base.open), base.open)
        };
        ring.iter_mut().zip(targets).for_each(|(point, target)| *point = point.lerp(target, share));
    }
    Cow::Owned(blended)
}

/// The ring's first point, then its points at these shares of its length.
fn resampled(ring: &Ring, wanted: &[f64], open: bool) -> Ring {
    let ends = shares(ring, open);
    let at = |&share: &f64| {
        let side = ends.partition_point(|&end| end < share).min(ends.len() - 1);
        let start = if side == 0 { 0.0 } else { ends[side - 1] };
        ring[side].lerp(ring[(side + 1) % ring.len()], (share - start) / (ends[side] - start).max(1e-300))
    };
    [0.0].iter().chain(wanted).map(at).collect()
}
