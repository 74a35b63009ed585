//! Places a cross-section along a path, and around an axis.

use super::curve::Polyline;
use super::loft::{Station, blend, loft};
use super::{Mesh, Quality, Region, SAME_POINT, frame_along};
use crate::limits::Limit;
use glam::{DAffine3, DMat3, DQuat, DVec3};
use std::borrow::Cow;
use std::f64::consts::TAU;

/// Gives the direction for a section's X axis at a point of the path.
pub type Reference<'a> = &'a dyn Fn(DVec3) -> DVec3;

/// Sweeps the section with its Z along the path, mitred at each bend. Without a `reference` it does not twist.
pub fn along(section: &Region, path: &Polyline, reference: Option<Reference>) -> Result<Mesh, Limit> {
    let mut points = path.points.clone();
    points.dedup_by(|a, b| a.distance(*b) < 10.0 * SAME_POINT);
    let directions: Vec<DVec3> = points.windows(2).map(|ends| (ends[1] - ends[0]).normalize()).collect();
    let (Some(&first), Some(&last)) = (directions.first(), directions.last()) else { return Ok(Mesh::default()) };
    let cyclic = path.is_closed() && directions.len() > 2;
    let ends =
        if cyclic { [last, first] } else { [path.tangents[0].unwrap_or(first), path.tangents[1].unwrap_or(last)] };
    let (mut x, mut heading) = (first.any_orthonormal_vector(), first);
    let mut stations: Vec<Station> = Vec::new();
    for (n, &point) in points.iter().enumerate().take(points.len() - usize::from(cyclic)) {
        let (before, after) = match (n.checked_sub(1).map(|n| directions[n]), directions.get(n).copied()) {
            (Some(before), Some(after)) => (before, after),
            (None, _) => (ends[0], if cyclic { first } else { ends[0] }),
            (_, None) => (ends[1], ends[1]),
        };
        let tangent = (before + after).normalize_or(after);
        (x, heading) = (
            reference.map_or_else(|| DQuat::from_rotation_arc(heading, tangent) * x, |reference| reference(point)),
            tangent,
        );
        let frame = frame_along(point, tangent, x);
        stations.push((Cow::Borrowed(section), DAffine3 { matrix3: mitre(before, after) * frame.matrix3, ..frame }));
    }
    loft(&stations, cyclic, path.curved)
}

/// Stretches a section across a bend, so that it keeps its width on both sides.
pub fn mitre(before: DVec3, after: DVec3) -> DMat3 {
    let across = (after - before).normalize_or_zero();
    let stretch = 1.0 / ((1.0 + before.dot(after)) / 2.0).max(0.04).sqrt() - 1.0;
    DMat3::IDENTITY + DMat3::from_cols(across * across.x, across * across.y, across * across.z) * stretch
}

/// Turns the section, which lies in the XY plane, about an axis. It becomes `end` on the way, if there is one.
pub fn around(
    section: &Region,
    end: Option<&Region>,
    (origin, axis): (DVec3, DVec3),
    angle: f64,
    quality: Quality,
) -> Result<Mesh, Limit> {
    let radius = section
        .points()
        .map(|point| (point.extend(0.0) - origin).reject_from_normalized(axis).length())
        .fold(0.0, f64::max);
    let cyclic = angle.abs() > TAU - 1e-4 && end.is_none();
    let angle = if cyclic { TAU } else { angle.clamp(-TAU, TAU) };
    let count = quality.segments(radius, angle);
    crate::limits::TRIANGLES.check(section.point_count().saturating_mul(2 * count))?;
    let station = |n: usize| {
        let share = n as f64 / count as f64;
        let turn = DAffine3::from_translation(origin)
            * DAffine3::from_axis_angle(axis, angle * share)
            * DAffine3::from_translation(-origin);
        (end.map_or(Cow::Borrowed(section), |end| blend(section, end, share)), turn)
    };
    let mut mesh = loft(&(0..count + usize::from(!cyclic)).map(station).collect::<Vec<_>>(), cyclic, true)?;
    // Points on the axis were repeated for each station.
    mesh.weld(SAME_POINT / 16.0);
    Ok(mesh.compacted())
}
