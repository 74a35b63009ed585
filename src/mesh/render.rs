//! The last step: `f32` positions around the mesh's own origin, with normals, and points split at sharp edges.

use super::triangles::{doubled_normal, edges};
use super::{Mesh, Shading};
use glam::{DVec3, Vec3};

/// The cosine of the angle up to which curved faces share a normal: 35°, a little over the widest step of a curve.
const SMOOTH: f32 = 0.819;
/// The same for flat faces, where it only absorbs rounding.
const COPLANAR: f32 = 0.9999;

/// Smoothing at a point compares its faces pairwise; a point with more than this is the tip of a fan.
const MOST_FACES_AT_POINT: usize = 48;

/// Many meshes, end to end.
#[derive(Default)]
pub struct Buffers {
    pub positions: Vec<[f32; 3]>,
    pub normals: Vec<[f32; 3]>,
    /// Counted from each mesh's first position.
    pub indices: Vec<u32>,
    /// Pairs of indices along sharp edges and borders.
    pub edges: Vec<u32>,
    /// For each point, the newest of the vertices that were made of it; for each vertex, the one before.
    newest: Vec<u32>,
    older: Vec<u32>,
}

impl Buffers {
    pub fn clear(&mut self) {
        self.positions.clear();
        self.normals.clear();
        self.indices.clear();
        self.edges.clear();
    }

    /// Appends the mesh's triangles that `wanted` picks by number. Returns the origin that positions are relative to.
    pub fn add(&mut self, mesh: &Mesh, wanted: Option<&[u32]>, with_edges: bool) -> DVec3 {
        let origin = mesh.bounds().center();
        let (first_vertex, first_index) = (self.positions.len(), self.indices.len());
        self.newest.clear();
        self.newest.resize(mesh.points.len(), u32::MAX);
        self.older.clear();
        let smoother = matches!(mesh.shading, Shading::Smooth).then(|| Smoother::new(mesh));
        for n in 0..wanted.map_or(mesh.triangles.len(), <[u32]>::len) {
            let triangle = mesh.triangles[wanted.map_or(n, |wanted| wanted[n] as usize)];
            let Some(face) = unit(doubled_normal(mesh.corners(triangle))) else { continue };
            let mut corners = [0; 3];
            for (corner, &point) in corners.iter_mut().zip(&triangle) {
                let normal = match (&mesh.shading, &smoother) {
                    (Shading::Given(normals), _) => {
                        unit(normals[point as usize]).filter(|given| given.dot(face) > 0.0).unwrap_or(face)
                    }
                    (_, Some(smoother)) => smoother.normal(point, face),
                    _ => face,
                };
                *corner = self.vertex(point, normal, first_vertex, || (mesh.points[point as usize] - origin).as_vec3());
            }
            self.indices.extend(corners);
        }
        if with_edges {
            self.add_edges(first_vertex, first_index);
        }
        origin
    }

    #[inline]
    fn vertex(&mut self, point: u32, normal: Vec3, first: usize, position: impl Fn() -> Vec3) -> u32 {
        let mut known = self.newest[point as usize];
        // The vertices of one face are made together, so a match is among the newest few or not at all.
        for _ in 0..4 {
            let Some(&older) = self.older.get(known as usize) else { break };
            if Vec3::from(self.normals[first + known as usize]).dot(normal) > COPLANAR {
                return known;
            }
            known = older;
        }
        let vertex = self.older.len() as u32;
        self.older.push(std::mem::replace(&mut self.newest[point as usize], vertex));
        self.positions.push(position().to_array());
        self.normals.push(normal.to_array());
        vertex
    }

    /// An edge is drawn unless exactly two faces meet along it at a shallow angle. Faces are matched by position,
    /// since files often repeat their points.
    fn add_edges(&mut self, first_vertex: usize, first_index: usize) {
        let positions = &self.positions[first_vertex..];
        let mut first_at = rustc_hash::FxHashMap::default();
        let places: Vec<u32> = positions
            .iter()
            .zip(0..)
            .map(|(position, vertex)| *first_at.entry(position.map(f32::to_bits)).or_insert(vertex))
            .collect();
        let triangles = self.indices[first_index..].as_chunks::<3>().0;
        let key = |(a, b): (u32, u32)| u64::from(a.min(b)) << 32 | u64::from(a.max(b));
        let sides_of = |(triangle, n): (&[u32; 3], u32)| {
            edges(triangle.map(|vertex| places[vertex as usize])).map(|edge| (key(edge), n))
        };
        let mut sides: Vec<(u64, u32)> = triangles.iter().zip(0..).flat_map(sides_of).collect();
        sides.sort_unstable();
        let normal = |n: u32| {
            unit(doubled_normal(triangles[n as usize].map(|vertex| Vec3::from(positions[vertex as usize]).as_dvec3())))
        };
        for same in sides.chunk_by(|a, b| a.0 == b.0) {
            if !matches!(same, [a, b] if normal(a.1).zip(normal(b.1)).is_none_or(|(a, b)| a.dot(b).abs() > SMOOTH)) {
                self.edges.extend([(same[0].0 >> 32) as u32, same[0].0 as u32]);
            }
        }
    }
}

#[inline]
fn unit(vector: DVec3) -> Option<Vec3> {
    let squared = vector.length_squared();
    (squared > 1e-36).then(|| (vector * (1.0 / squared.sqrt())).as_vec3())
}

/// The faces around each point, each with its normal and a weight.
struct Smoother {
    starts: Vec<u32>,
    faces: Vec<(Vec3, f32)>,
}

impl Smoother {
    fn new(mesh: &Mesh) -> Self {
        let mut starts = vec![0u32; mesh.points.len() + 2];
        mesh.triangles.as_flattened().iter().for_each(|&point| starts[point as usize + 2] += 1);
        (1..starts.len()).for_each(|n| starts[n] += starts[n - 1]);
        let mut faces = vec![(Vec3::ZERO, 0.0); 3 * mesh.triangles.len()];
        for &triangle in &mesh.triangles {
            let corners = mesh.corners(triangle);
            let normal = unit(doubled_normal(corners)).unwrap_or(Vec3::ZERO);
            let sides = [0, 1, 2].map(|n| (corners[(n + 1) % 3] - corners[n]).as_vec3().normalize_or_zero());
            for (n, &point) in triangle.iter().enumerate() {
                // Weighing by angle makes the normal independent of how a face was split into triangles.
                let angle = rough_angle(-sides[n].dot(sides[(n + 2) % 3]));
                let next = &mut starts[point as usize + 1];
                (faces[*next as usize], *next) = ((normal, angle), *next + 1);
            }
        }
        Self { starts, faces }
    }

    fn normal(&self, point: u32, face: Vec3) -> Vec3 {
        let around = &self.faces[self.starts[point as usize] as usize..self.starts[point as usize + 1] as usize];
        if around.len() > MOST_FACES_AT_POINT {
            return face;
        }
        around
            .iter()
            .filter(|other| other.0.dot(face) > SMOOTH)
            .map(|other| other.0 * other.1)
            .sum::<Vec3>()
            .normalize_or(face)
    }
}

/// The arc cosine to within 0.01, which is plenty for a weight.
fn rough_angle(cosine: f32) -> f32 {
    let acute = (1.0 - cosine.abs()).max(0.0).sqrt() * (std::f32::consts::FRAC_PI_2 - 0.16 * cosine.abs());
    if cosine < 0.0 { std::f32::consts::PI - acute } else { acute }
}
