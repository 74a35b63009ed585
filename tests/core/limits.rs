//! Small files that ask for unbounded work. Each must end, and name the limit that it met.

use crate::placements::SAME;
use crate::support::*;
use ifcscope::limits::*;
use ifcscope::rules::{Ids, Mvd};
use ifcscope::scene::Layer;
use ifcscope::{Error, ErrorCode, Model};

#[track_caller]
fn is_refused(error: Option<Error>, limit: Limit) {
    let error = error.expect("an error");
    assert!(error.code == ErrorCode::LimitExceeded && error.message.contains(limit.name), "{error}");
}

#[track_caller]
fn is_reported(model: &Model, limit: Limit) {
    draw(model, Layer::Body);
    let found = model.diagnostics();
    assert!(found.iter().any(|problem| problem.message.contains(limit.name)), "{found:?}");
}

/// #100 to #(100 + depth), each made from the id of the next, and the last a cube.
fn chain(depth: u64, link: impl Fn(u64) -> String) -> Model {
    let links: String = (100..100 + depth).map(|id| format!("#{id}={};", link(id + 1))).collect();
    model(&format!("{}{links}#{}=IFCBLOCK(#3,1.,1.,1.);", host("#100"), 100 + depth))
}

fn map_of(items: String) -> String {
    format!("IFCMAPPEDITEM(@RepresentationMap(#3,@ShapeRepresentation(#5,'Body','x',({items}))),{SAME})")
}

#[test]
fn file_size() {
    is_refused(ifcscope::step::Buffer::default().reserve(FILE_BYTES.most + 1).err(), FILE_BYTES);
}

#[test]
fn entity_names() {
    let records: String = (0..20_000).map(|id| format!("#{id}=IFC{id}();")).collect();
    is_refused(Model::open(file("IFC4", &records)).err(), KEYWORDS);
}

#[test]
fn nesting_of_lists() {
    let model =
        Model::open(file("IFC4", &format!("#1=IFCDIRECTION({}1.{});", "(".repeat(100_000), ")".repeat(100_000))))
            .unwrap();
    model.entities().for_each(|entity| drop(entity.record()));
    is_reported(&model, LIST_NESTING);
}

#[test]
fn nesting_of_maps_and_booleans() {
    is_reported(&chain(5000, |next| map_of(format!("#{next}"))), SHAPE_NESTING);
    is_reported(&chain(5000, |next| format!("IFCBOOLEANRESULT(.UNION.,@Block(#3,1.,1.,1.),#{next})")), SHAPE_NESTING);
}

#[test]
fn a_long_chain_of_clips_is_ordinary_but_not_endless() {
    let clip =
        |next| format!("IFCBOOLEANCLIPPINGRESULT(.DIFFERENCE.,#{next},@HalfSpaceSolid(@Plane(AT(0.,0.,0.5)),.F.))");
    exactly(clean_body(&chain(2000, clip)).volume, 0.5);
    is_reported(&chain(10_001, clip), BOOLEAN_CHAIN);
}

#[test]
fn maps_that_double_at_each_level() {
    let links: String = (100..140)
        .map(|id| {
            let item = format!("@MappedItem(#{},{SAME})", id + 1);
            format!("#{id}=IFCREPRESENTATIONMAP(#3,@ShapeRepresentation(#5,'Body','x',({item},{item})));")
        })
        .collect();
    let last = "#140=IFCREPRESENTATIONMAP(#3,@ShapeRepresentation(#5,'Body','x',(@Block(#3,1.,1.,1.))));";
    is_reported(&model(&(host(&format!("@MappedItem(#100,{SAME})")) + &links + last)), INSTANCES);
}

#[test]
fn booleans_that_double_at_each_level() {
    let model = chain(50, |next| format!("IFCBOOLEANRESULT(.UNION.,#{next},#{next})"));
    draw(&model, Layer::Body);
    assert!(model.diagnostics().iter().any(|problem| problem.message.contains("The limit on")));
}

#[test]
fn triangles_for_one_item() {
    let circle = |count: u32| {
        (0..count)
            .map(|n| f64::from(n) * 6.0 / f64::from(count))
            .map(|angle| [angle.cos(), angle.sin()])
            .collect::<Vec<_>>()
    };
    let (profile, path) = (polyline(&circle(3000)), polyline(&circle(3000)));
    is_reported(
        &model(&host(&format!(
            "@FixedReferenceSweptAreaSolid(@ArbitraryClosedProfileDef(.AREA.,$,{profile}),#3,{path},$,$,#4)"
        ))),
        TRIANGLES,
    );
}

#[test]
fn steps_and_fan_out_of_a_path() {
    let model = model(&format!("#10=IFCMATERIALLIST((#10{}));", ",#10".repeat(99)));
    is_refused(model.resolve(&format!("IfcMaterialList{}", ".Materials".repeat(5000)), None).err(), PATH_STEPS);
    is_refused(model.resolve(&format!("IfcMaterialList{}", ".Materials".repeat(9)), None).err(), PATH_RESULTS);
}

#[test]
fn nesting_of_xml() {
    let deep = "<a>".repeat(100_000) + &"</a>".repeat(100_000);
    is_refused(Mvd::parse(&deep).err(), XML_NESTING);
    is_refused(deep.parse::<Ids>().err(), XML_NESTING);
}
