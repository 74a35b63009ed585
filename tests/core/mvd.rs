//! mvdXML templates and rules on the wall fixture.

use crate::support::*;
use ifcscope::rules::{Mvd, MvdOptions};
use serde_json::json;

const TEMPLATES: &str = "<Templates>
  <ConceptTemplate uuid='sets' name='Sets' applicableEntity='IfcObject'><Rules>
    <AttributeRule RuleID='Name' AttributeName='Name'/>
    <AttributeRule AttributeName='IsDefinedBy'><EntityRules><EntityRule EntityName='IfcRelDefinesByProperties'><AttributeRules>
      <AttributeRule AttributeName='RelatingPropertyDefinition'><EntityRules><EntityRule EntityName='IfcPropertySet'><AttributeRules>
        <AttributeRule RuleID='Properties' AttributeName='HasProperties'><EntityRules><EntityRule EntityName='IfcPropertySingleValue'>
          <References IdPrefix='P_'><Template ref='single'/></References>
        </EntityRule></EntityRules></AttributeRule>
      </AttributeRules></EntityRule></EntityRules></AttributeRule>
    </AttributeRules></EntityRule></EntityRules></AttributeRule>
  </Rules></ConceptTemplate>
  <ConceptTemplate uuid='single' name='Single' applicableEntity='IfcPropertySingleValue'><Rules>
    <AttributeRule RuleID='Name' AttributeName='Name'/><AttributeRule RuleID='Value' AttributeName='NominalValue'/>
  </Rules></ConceptTemplate></Templates>";

fn verdict(parameters: &str) -> serde_json::Value {
    let xml = format!(
        "<mvdXML>{TEMPLATES}<Views><ModelView name='V'><Roots><ConceptRoot name='Walls' applicableRootEntity='IfcWall'><Concepts>
        <Concept name='C'><Template ref='sets'/><TemplateRules operator='and'><TemplateRule Parameters=\"{parameters}\"/></TemplateRules></Concept>
        </Concepts></ConceptRoot></Roots></ModelView></Views></mvdXML>"
    );
    json(wall().check_mvd(&Mvd::parse(&xml).unwrap(), &MvdOptions::default(), &mut |_, _| {}).unwrap())["requirements"]
        [0]["verdict"]
        .clone()
}

#[test]
fn a_template_binds_the_rule_ids_of_those_that_it_refers_to() {
    let xml = format!("<mvdXML>{TEMPLATES}</mvdXML>");
    let matches = json(wall().match_template(&Mvd::parse(&xml).unwrap(), &MvdOptions::default()).unwrap());
    assert_eq!(
        (&matches[0]["root"], column(&matches[0]["rows"], "P_Name")),
        (&json!(10), json!(["IsExternal", "FireRating"]))
    );
}

#[test]
fn parameters_are_judged_row_by_row() {
    for (parameters, expected) in [
        ("P_Name[Value]='FireRating' AND P_Value[Value]='REI 60'", "pass"),
        ("P_Name[Value]='IsExternal' AND P_Value[Value]='REI 60'", "fail"),
        ("P_Name='Nope' OR P_Value[Type]='IfcBoolean'", "pass"),
        ("Properties[Size]=2", "pass"),
        ("Properties[Size]>2", "fail"),
        ("Name[Exists]=FALSE", "fail"),
        ("Name[Unique]=TRUE", "pass"),
        ("Undeclared[Value]='x'", "not-evaluated"),
        ("Name[Colour]='x'", "not-evaluated"),
    ] {
        assert_eq!(verdict(parameters), expected, "{parameters}");
    }
}

#[test]
fn the_apps_reference_geometry_rule_finds_the_reference_opening() {
    let mvd = Mvd::parse(include_str!("../../www/src/panels/checks/reference-geometry.mvdxml")).unwrap();
    let report = json(wall().check_mvd(&mvd, &MvdOptions::default(), &mut |_, _| {}).unwrap());
    let row = &report["requirements"][0]["rows"][0];
    assert_eq!((&row["element"]["id"], &row["verdict"]), (&json!(20), &json!("pass")));
}
