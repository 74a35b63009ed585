//! Booleans on closed meshes, by Manifold's exact engine. It is called directly so that its other engines, which
//! are four times its size, stay out of the build.

use super::{Failure, Job, Operator, soup};
use crate::mesh::triangles::doubled_normal;
use crate::mesh::{FLUSH, Mesh, Shading, Shape};
use glam::{DAffine3, DVec3};
use manifold_rust::impl_mesh::ManifoldImpl;
use manifold_rust::manifold::Manifold;
use manifold_rust::types::{Error, MeshGL64, OpType};

/// What the host is between two steps.
enum State {
    Closed(Box<ManifoldImpl>),
    Open(Mesh),
}

impl State {
    fn mesh(&self) -> Mesh {
        match self {
            Self::Open(mesh) => mesh.clone(),
            Self::Closed(solid) => Mesh {
                points: solid.vert_pos.iter().map(|point| DVec3::new(point.x, point.y, point.z)).collect(),
                triangles: solid.halfedge.as_chunks::<3>().0.iter().map(|sides| [0, 1, 2].map(|n| sides[n].start_vert as u32)).collect(),
                ..Mesh::default()
            },
        }
    }
}

/// Applies the tools one at a time: joining overlapping cutters first gives wrong volumes.
pub fn combine(host: Mesh, tools: Vec<(usize, Shape)>, operator: Operator, job: &mut Job) -> Mesh {
    // Manifold's tolerance grows with the distance from the origin.
    let center = if host.points.is_empty() { DVec3::ZERO } else { host.bounds().center() };
    let to_center = DAffine3::from_translation(-center);
    let mut is_curved = host.shading.is_curved();
    let mut host = host.transformed(&to_center);
    let mut state = to_solid(&mut host).map_or(State::Open(host), |solid| State::Closed(Box::new(solid)));
    for (index, tool) in tools {
        let tool = tool.transformed(&to_center).into_mesh();
        is_curved |= tool.shading.is_curved();
        match step(&state, tool, operator, job) {
            Ok(next) => state = next,
            Err(failure) => job.failures.push((index, failure)),
        }
    }
    Mesh { shading: Shading::curved(is_curved), ..state.mesh() }.transformed(&to_center.inverse())
}

fn step(host: &State, mut tool: Mesh, operator: Operator, job: &mut Job) -> Result<State, Failure> {
    let is_closed = tool.close();
    let volume = tool.volume();
    if !tool.triangles.is_empty() && !is_closed && volume.abs() < FLUSH * tool.area() {
        return Err(Failure::NotASolid);
    }
    if volume < 0.0 {
        tool.flip();
    }
    if operator != Operator::Intersection {
        grow(&mut tool);
    }
    if let (State::Closed(host), true) = (host, is_closed) {
        job.spend(100 + 4 * (host.halfedge.len() / 3 + tool.triangles.len()))?;
        let operation = match operator {
            Operator::Union => OpType::Add,
            Operator::Intersection => OpType::Intersect,
            Operator::Difference => OpType::Subtract,
        };
        let result = import(&tool).map(|tool| manifold_rust::boolean3::boolean(host, &tool, operation));
        if let Some(result) = result.filter(|result| result.status == Error::NoError) {
            return Ok(State::Closed(Box::new(result)));
        }
    }
    soup::combine(&host.mesh(), &tool, operator, job).map(State::Open)
}

fn to_solid(mesh: &mut Mesh) -> Option<ManifoldImpl> {
    // Manifold takes a mesh that is inside out without complaint, and gives nonsense.
    mesh.close().then(|| import(&mesh.clone().outward())).flatten()
}

fn import(mesh: &Mesh) -> Option<ManifoldImpl> {
    let solid = Manifold::from_mesh_gl64(&MeshGL64 {
        num_prop: 3,
        vert_properties: mesh.points.iter().flat_map(DVec3::to_array).collect(),
        tri_verts: mesh.triangles.as_flattened().iter().map(|&index| index.into()).collect(),
        ..MeshGL64::default()
    });
    (solid.status() == Error::NoError).then(|| solid.into_impl())
}

/// Moves each face outward by [`FLUSH`]. A cutter that is flush with its host would otherwise leave a skin.
fn grow(mesh: &mut Mesh) {
    let normals: Vec<DVec3> = mesh.faces().map(doubled_normal).map(|normal| if normal.length_squared() > 1e-20 { normal.normalize() } else { DVec3::ZERO }).collect();
    let mut shifts = vec![DVec3::ZERO; mesh.points.len()];
    for (triangle, normal) in mesh.triangles.iter().zip(&normals).cycle().take(3 * normals.len()) {
        for &corner in triangle {
            let shift = &mut shifts[corner as usize];
            *shift += *normal * (FLUSH - shift.dot(*normal)).max(0.0);
        }
    }
    mesh.points.iter_mut().zip(shifts).for_each(|(point, shift)| *point += shift);
}
