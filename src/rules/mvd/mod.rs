//! mvdXML 1.1 and 1.2: concept templates, and the model views that are built from them.

mod check;
mod expression;
mod grammar;
mod rows;
mod template;

use super::xml::Format;
use crate::model::{Datum, Fields, Model};
use crate::{Error, ErrorCode, Id, Result};
use rows::Search;
use roxmltree::{Document, Node};
use serde::{Deserialize, Serialize};
use template::Templates;

const MVD: Format = Format(ErrorCode::InvalidMvd);

/// A parsed mvdXML file, or one bare ConceptTemplate.
pub struct Mvd<'a>(Document<'a>);

/// Choices within an mvdXML file, each by name or uuid.
#[derive(Clone, Debug, Default, Deserialize)]
#[serde(default)]
pub struct MvdOptions {
    /// The template to match. The default is the first that has rules.
    pub template: Option<String>,
    /// The exchange requirement to check. The default is all of them.
    pub exchange: Option<String>,
}

/// An instance that satisfies a template.
#[derive(Clone, Debug, Serialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
pub struct TemplateMatch {
    pub root: Id,
    /// One for each way in which it does, with the value of each RuleID; null where there is none.
    #[cfg_attr(test, ts(type = "Record<string, Value>[]"))]
    pub rows: Vec<Fields>,
}

impl<'a> Mvd<'a> {
    pub fn parse(xml: &'a str) -> Result<Self> {
        let document = MVD.parse(xml)?;
        let root = document.root_element();
        if !matches!(root.tag_name().name(), "mvdXML" | "ConceptTemplate") {
            return Err(MVD.error(root, &format!("this is not mvdXML: its root is <{}>", root.tag_name().name())));
        }
        Ok(Self(document))
    }

    fn all(&self, name: &'static str) -> impl Iterator<Item = Node<'_, 'a>> {
        self.0.descendants().filter(move |node| node.tag_name().name() == name)
    }

    /// The element that the caller chose.
    fn chosen(&self, name: &'static str, choice: &str) -> Result<Node<'_, 'a>> {
        self.all(name)
            .find(|node| ["name", "uuid", "code"].iter().any(|&key| node.attribute(key) == Some(choice)))
            .ok_or_else(|| {
                let meant = crate::schema::closest(choice, self.all(name).filter_map(|node| node.attribute("name")));
                Error::new(ErrorCode::InvalidArgument, format!("The file has no {name} \"{choice}\"."))
                    .suggesting(meant)
            })
    }
}

impl Model {
    /// The instances that satisfy one template, with the values bound to its RuleIDs.
    pub fn match_template(&self, mvd: &Mvd, options: &MvdOptions) -> Result<Vec<TemplateMatch>> {
        let has_rules =
            |node: &Node| super::xml::child(*node, "Rules").is_some_and(|rules| rules.first_element_child().is_some());
        let node = match &options.template {
            Some(choice) => mvd.chosen("ConceptTemplate", choice)?,
            None => mvd
                .all("ConceptTemplate")
                .find(has_rules)
                .ok_or_else(|| MVD.error(mvd.0.root_element(), "there is no ConceptTemplate with rules"))?,
        };
        let refuse = |reason: String| MVD.error(node, &reason);
        let template = Templates::new(mvd, self.schema()).expand(node).map_err(refuse)?;
        let roots =
            template.applicable_types().ok_or_else(|| refuse("the template names no applicableEntity".into()))?;
        let wanted: Vec<&str> = template.ids.iter().map(String::as_str).collect();
        let mut matches = Vec::new();
        for root in self.distinct(&mut roots.iter().flat_map(|own| self.by_type(own.name))) {
            let found = Search::new(&wanted, true).template(&template, root).map_err(|reason| {
                match reason.contains("The limit on") {
                    true => Error::new(ErrorCode::LimitExceeded, reason),
                    false => refuse(reason),
                }
            })?;
            let value = |row: &rows::Row, id: &str| {
                row.iter().find(|binding| binding.id == id).map_or(Datum::Null, |binding| binding.held.datum())
            };
            let rows =
                found.rows.iter().map(|row| wanted.iter().map(|&id| (id.into(), value(row, id))).collect()).map(Fields);
            matches.extend(found.hit.then(|| TemplateMatch { root: root.id(), rows: rows.collect() }));
        }
        Ok(matches)
    }
}
