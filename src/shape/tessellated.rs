//! IfcTriangulatedFaceSet, IfcTriangulatedIrregularNetwork and IfcPolygonalFaceSet.

use super::{Access, Read, Reader};
use crate::limits::TRIANGLES;
use crate::mesh::{Mesh, Shading, Shape};
use crate::model::{DiagnosticCode, Entity};
use crate::step::Value;
use glam::DVec3;

/// A position in a list, from 1, as an index.
pub fn index_of(value: Value) -> Option<usize> {
    usize::try_from(value.integer()?).ok()?.checked_sub(1)
}

impl Reader {
    pub(super) fn face_set(&mut self, set: Entity) -> Read<Shape> {
        let mut points = self.point_list(set.need("Coordinates")?)?;
        // Early IFC4 has NormalIndex, a list of lists, in the place of PnIndex.
        let order: Vec<Value> = set.get("PnIndex").members().take_while(|member| member.list().is_none()).collect();
        if !order.is_empty() {
            let point = |position: Value| points.get(index_of(position)?).copied();
            points = order
                .into_iter()
                .map(point)
                .collect::<Option<_>>()
                .ok_or_else(|| set.invalid("its PnIndex is outside its list of points."))?;
        }
        let mut mesh = Mesh { points, ..Mesh::default() };
        let (paints, mut flags) = (self.styles.of_faces(set), set.get("Flags").members());
        let (mut indices, mut ends) = (Vec::new(), Vec::new());
        let is_polygonal = set.is("IfcPolygonalFaceSet");
        let mut count = 0;
        for face in set.get(if is_polygonal { "Faces" } else { "CoordIndex" }).members() {
            count += 1;
            indices.clear();
            ends.clear();
            let mut add_loop = |ring: Value| {
                for position in ring.list()? {
                    indices.push(index_of(position).filter(|&index| index < mesh.points.len())? as u32);
                }
                ends.push(indices.len() as u32);
                Some(())
            };
            let read = match set.follow(face) {
                Some(face) => add_loop(face.get("CoordIndex"))
                    .and_then(|()| face.get("InnerCoordIndices").members().try_for_each(add_loop)),
                None => add_loop(face),
            };
            // A negative flag marks a hole or a void in a terrain.
            let is_hidden = flags.next().and_then(Value::integer).is_some_and(|flag| flag < 0);
            if read.is_none() {
                set.report(DiagnosticCode::InvalidGeometry, &|| {
                    format!("face {count} has an index outside the list of points, and is left out.")
                });
            } else if !is_hidden {
                self.triangulator.loops(&mesh.points, &indices, &ends, &mut mesh.triangles);
            }
            if !paints.is_empty() {
                mesh.tags.resize(mesh.triangles.len(), paints.get(count - 1).map_or(0, |paint| paint.0));
            }
            set.within(TRIANGLES, mesh.triangles.len())?;
        }
        if !paints.is_empty() && paints.len() != count {
            set.report(DiagnosticCode::ApproximatedGeometry, &|| {
                format!("it has {count} faces but its colour map has {} entries.", paints.len())
            });
        }
        let normal = |member: Value| member.list()?.coordinates().map(DVec3::from);
        mesh.shading = match set.get("Normals").members().map(normal).collect::<Option<Vec<_>>>() {
            Some(normals) if normals.len() == mesh.points.len() => Shading::Given(normals),
            normals => Shading::curved(normals.is_none_or(|normals| !normals.is_empty())),
        };
        // Many sets can share one long list of points.
        if mesh.points.len() > 3 * mesh.triangles.len() {
            mesh = mesh.compacted();
        }
        let is_closed = set.get("Closed").boolean() == Some(true);
        Ok(Shape::Mesh(if is_closed || mesh.is_balanced() { mesh.oriented() } else { mesh }))
    }
}
