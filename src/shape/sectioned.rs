//! IfcSectionedSolidHorizontal, IfcSectionedSurface and IfcSectionedSpine: cross-sections that change along a curve.

use super::{Access, Read, Reader};
use crate::mesh::loft::{Station, blend, loft};
use crate::mesh::sweep::mitre;
use crate::mesh::{Region, Shape, frame_along};
use crate::model::Entity;
use crate::step::Value;
use glam::{DAffine3, DMat3, DQuat, DVec3};
use std::borrow::Cow;
use std::rc::Rc;

/// A profile's X points to the left of the curve, its Y up, and its normal forward.
const ACROSS: DAffine3 = DAffine3::from_cols(DVec3::Y, DVec3::Z, DVec3::X, DVec3::ZERO);

/// Stations nearer than this to a given section are left out.
const NEAREST: f64 = 1e-4;

/// A given section: how far along it is, and its frame relative to the curve's there.
struct Section {
    region: Rc<Region>,
    distance: f64,
    relative: DAffine3,
}

/// The given sections, and blends of them at each of `distances` in between.
fn stations<'a>(sections: &'a [Section], distances: &[f64], frame: impl Fn(f64) -> DAffine3) -> Vec<Station<'a>> {
    let mut all = Vec::new();
    for (n, from) in sections.iter().enumerate() {
        all.push((Cow::Borrowed(&*from.region), frame(from.distance) * from.relative));
        let Some(to) = sections.get(n + 1) else { break };
        let [start, end] = [from, to].map(|section| DQuat::from_mat3(&section.relative.matrix3).normalize());
        let after = &distances[distances.partition_point(|&distance| distance <= from.distance + NEAREST)..];
        for &distance in after.iter().take_while(|&&distance| distance < to.distance - NEAREST) {
            let share = (distance - from.distance) / (to.distance - from.distance);
            let relative = DAffine3::from_rotation_translation(
                start.slerp(end, share),
                from.relative.translation.lerp(to.relative.translation, share),
            );
            let region = if Rc::ptr_eq(&from.region, &to.region) {
                Cow::Borrowed(&*from.region)
            } else {
                blend(&from.region, &to.region, share)
            };
            all.push((region, frame(distance) * relative));
        }
    }
    all
}

impl Reader {
    fn cross_sections<'m>(&mut self, solid: Entity<'m>) -> Read<Vec<(Rc<Region>, Entity<'m>)>> {
        let (profiles, positions) = (solid.need_all("CrossSections")?, solid.need_all("CrossSectionPositions")?);
        if profiles.len() < 2 || profiles.len() != positions.len() {
            return Err(solid.invalid("it needs at least two cross-sections, and a position for each."));
        }
        let tags = |profile: Entity<'m>| -> Vec<Cow<'m, str>> {
            profile.get("Tags").members().filter_map(Value::text).collect()
        };
        let all_tags = profiles.iter().map(|&profile| tags(profile)).max_by_key(Vec::len).unwrap_or_default();
        let mut sections = Vec::new();
        for (profile, position) in profiles.into_iter().zip(positions) {
            let (mut region, own) = (self.profile(profile)?, tags(profile));
            // Points with one tag are joined. A section that lacks a tag repeats its point before, so all have as many.
            if !own.is_empty()
                && own.len() < all_tags.len()
                && own.len() == region.point_count()
                && own.iter().all(|tag| all_tags.contains(tag))
            {
                let (points, mut at): (Vec<_>, _) = (region.points().collect(), 0);
                let point = |tag| {
                    at = own.iter().position(|own| own == tag).unwrap_or(at);
                    points[at]
                };
                region = Rc::new(Region::line(all_tags.iter().map(point).collect(), false));
            }
            sections.push((region, position));
        }
        Ok(sections)
    }

    pub(super) fn sectioned_along(&mut self, solid: Entity) -> Read<Shape> {
        let directrix = solid.need("Directrix")?;
        let track = self.track(directrix)?;
        let mut sections = Vec::new();
        for (region, position) in self.cross_sections(solid)? {
            let (distance, relative) = self.section_position(position, directrix)?;
            sections.push(Section { region, distance, relative: relative * ACROSS });
        }
        let (first, last) = (sections[0].distance, sections[sections.len() - 1].distance);
        let is_plumb = solid.get("FixedAxisVertical").boolean() == Some(true);
        let frame = |distance: f64| {
            let [before, after] = [-1e-7, 1e-7].map(|step| track.frame((distance + step).max(first).min(last)));
            let frame = bisecting(before, before.matrix3.x_axis, after.matrix3.x_axis);
            if is_plumb { frame_along(frame.translation, DVec3::Z, frame.matrix3.x_axis) } else { frame }
        };
        let distances = track.polyline(first.min(last), first.max(last), self.quality).parameters;
        skinned(solid, &sections, &distances, frame)
    }

    /// Its sections are placed in space; between them the section follows the spine.
    pub(super) fn sectioned_spine(&mut self, spine: Entity) -> Read<Shape> {
        let line = self.curve(spine.need("SpineCurve")?)?.by_length();
        let mut carried = vec![frame_along(DVec3::ZERO, line.direction(0.0), DVec3::X).matrix3];
        for pair in line.parameters.windows(2).skip(1) {
            let last = carried[carried.len() - 1];
            carried.push(
                DMat3::from_quat(DQuat::from_rotation_arc(
                    last.z_axis.normalize(),
                    line.direction(pair[0].midpoint(pair[1])),
                )) * last,
            );
        }
        let frame = |distance: f64| {
            let [before, after] = [-1e-6, 1e-6].map(|step| {
                carried[line.parameters.partition_point(|&t| t <= distance + step).clamp(1, carried.len()) - 1]
            });
            let upright = DAffine3::from_mat3_translation(before, line.at(distance));
            (upright, bisecting(upright, before.z_axis, after.z_axis))
        };
        let mut sections = Vec::new();
        for (region, position) in self.cross_sections(spine)? {
            let placed = self.frame(position)?;
            let distance = line.nearest(placed.translation);
            sections.push(Section { region, distance, relative: frame(distance).0.inverse() * placed });
        }
        let is_given = |distance: f64| sections.iter().any(|section| section.distance == distance);
        skinned(spine, &sections, &line.parameters, |distance| {
            if is_given(distance) { frame(distance).0 } else { frame(distance).1 }
        })
    }
}

/// The frame that heads along `before`, turned half-way to `after` and stretched for the mitre.
fn bisecting(frame: DAffine3, before: DVec3, after: DVec3) -> DAffine3 {
    let turn = DQuat::from_rotation_arc(before, (before + after).normalize_or(before));
    DAffine3 { matrix3: mitre(before, after) * DMat3::from_quat(turn) * frame.matrix3, ..frame }
}

fn skinned(solid: Entity, sections: &[Section], distances: &[f64], frame: impl Fn(f64) -> DAffine3) -> Read<Shape> {
    let widest = sections.iter().map(|section| section.region.point_count()).max().unwrap_or(0);
    solid.within(crate::limits::TRIANGLES, widest.saturating_mul(2 * distances.len()))?;
    let stations = stations(sections, distances, frame);
    loft(&stations, false, stations.len() > sections.len()).map(Shape::Mesh).map_err(|limit| solid.past(limit))
}
