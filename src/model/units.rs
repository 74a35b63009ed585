//! Units: the one place where a file's numbers are related to SI.

use super::{DiagnosticCode, Entity, Model};
use crate::schema::Type;
use serde::Serialize;
use std::rc::Rc;

/// A unit of measure. A number in it is `(number - offset) * factor` in SI units.
#[derive(Clone, Debug, PartialEq, Serialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
pub struct Unit {
    /// What it measures, as the schema says: 'LENGTHUNIT'.
    pub kind: String,
    pub symbol: String,
    pub factor: f64,
    pub offset: f64,
}

/// Units that are defined through more units than this refer to themselves.
const DEEPEST: usize = 6;

#[rustfmt::skip]
const PREFIXES: [(&str, &str, i32); 16] = [
    ("EXA", "E", 18), ("PETA", "P", 15), ("TERA", "T", 12), ("GIGA", "G", 9), ("MEGA", "M", 6), ("KILO", "k", 3),
    ("HECTO", "h", 2), ("DECA", "da", 1), ("DECI", "d", -1), ("CENTI", "c", -2), ("MILLI", "m", -3), ("MICRO", "µ", -6),
    ("NANO", "n", -9), ("PICO", "p", -12), ("FEMTO", "f", -15), ("ATTO", "a", -18),
];

/// Names of SI and customary units, each followed by its symbol.
const SYMBOLS: &str = "AMPERE A BECQUEREL Bq CANDELA cd COULOMB C CUBIC_METRE m³ DEGREE_CELSIUS °C FARAD F GRAM g GRAY Gy \
    HENRY H HERTZ Hz JOULE J KELVIN K LUMEN lm LUX lx METRE m MOLE mol NEWTON N OHM Ω PASCAL Pa RADIAN rad SECOND s \
    SIEMENS S SIEVERT Sv SQUARE_METRE m² STERADIAN sr TESLA T VOLT V WATT W WEBER Wb \
    DEGREE ° FOOT ft INCH in SQUARE_FOOT ft² SQUARE_INCH in² CUBIC_FOOT ft³ CUBIC_INCH in³ POUND lb";

fn symbol(name: &str) -> Option<&'static str> {
    let key = name.replace(' ', "_");
    let mut words = SYMBOLS.split(' ');
    std::iter::from_fn(|| words.next().zip(words.next()))
        .find(|pair| pair.0.eq_ignore_ascii_case(&key))
        .map(|pair| pair.1)
}

impl Unit {
    pub fn to_si(&self, number: f64) -> f64 {
        (number - self.offset) * self.factor
    }

    /// The SI unit of a kind, which is what a measure is in when the project declares none.
    pub(crate) fn si(kind: String) -> Self {
        let symbol = match kind.as_str() {
            "LENGTHUNIT" => "m",
            "AREAUNIT" => "m²",
            "VOLUMEUNIT" => "m³",
            "MASSUNIT" => "kg",
            "TIMEUNIT" => "s",
            "PLANEANGLEUNIT" => "rad",
            _ => "",
        };
        Self { kind, symbol: symbol.into(), factor: 1.0, offset: 0.0 }
    }

    /// Reads any member of IfcUnit.
    pub(crate) fn read(unit: Entity) -> Option<Self> {
        Self::nested(unit, 0)
    }

    fn nested(unit: Entity, depth: usize) -> Option<Self> {
        if depth > DEEPEST {
            unit.report(DiagnosticCode::Cycle, &|| "the unit is defined through itself.".into());
            return None;
        }
        let kind = unit.enumeration("UnitType").unwrap_or("MONETARYUNIT".into()).into_owned();
        let mut read = Self { kind, symbol: String::new(), factor: 1.0, offset: 0.0 };
        match unit.type_name() {
            "IfcSIUnit" => read.read_si(unit)?,
            "IfcConversionBasedUnit" | "IfcConversionBasedUnitWithOffset" => {
                let (name, conversion) = (unit.text("Name").unwrap_or_default(), unit.link("ConversionFactor")?);
                read.symbol = symbol(&name).unwrap_or(&name).into();
                read.factor = conversion.number("ValueComponent")?
                    * Self::nested(conversion.link("UnitComponent")?, depth + 1)?.factor;
                // The standard's example gives Fahrenheit the offset -459.67.
                read.offset = unit.number("ConversionOffset").unwrap_or(0.0);
            }
            "IfcDerivedUnit" => {
                let mut symbols = Vec::new();
                for element in unit.links("Elements").take(8) {
                    let part = Self::nested(element.link("Unit").filter(|part| part.is("IfcNamedUnit"))?, depth + 1)?;
                    let exponent = element.get("Exponent").integer()?.clamp(-99, 99) as i32;
                    read.factor *= part.factor.powi(exponent);
                    symbols.push(if exponent == 1 { part.symbol } else { format!("{}^{exponent}", part.symbol) });
                }
                read.symbol = symbols.join("·");
            }
            "IfcMonetaryUnit" => read.symbol = unit.text("Currency").or_else(|| unit.enumeration("Currency"))?.into(),
            "IfcContextDependentUnit" => read.symbol = unit.string("Name")?,
            _ => return None,
        }
        (read.factor.is_finite() && read.factor > 0.0).then_some(read)
    }

    fn read_si(&mut self, unit: Entity) -> Option<()> {
        unit.check();
        let name = unit.enumeration("Name")?;
        let (_, prefix, exponent) = match unit.enumeration("Prefix") {
            Some(prefix) => PREFIXES.into_iter().find(|known| known.0 == prefix)?,
            None => ("", "", 0),
        };
        self.symbol = format!("{prefix}{}", symbol(&name)?);
        let exponent = match &*name {
            "SQUARE_METRE" => 2 * exponent,
            "CUBIC_METRE" => 3 * exponent,
            "GRAM" => exponent - 3,
            _ => exponent,
        };
        self.factor = if exponent < 0 { 1.0 / 10f64.powi(-exponent) } else { 10f64.powi(exponent) };
        if name == "DEGREE_CELSIUS" {
            self.offset = -273.15 / self.factor;
        }
        Some(())
    }

    /// The kind of unit that a measure type takes: 'LENGTHUNIT' for IfcPositiveLengthMeasure.
    pub(crate) fn kind_of(measure: &Type) -> Option<String> {
        let name = measure.name.strip_prefix("Ifc")?.strip_suffix("Measure")?;
        Some(match name.trim_start_matches("Positive").trim_start_matches("NonNegative") {
            "Ratio" | "NormalisedRatio" | "Count" | "Numeric" | "Descriptive" | "ContextDependent" => return None,
            "ThermalConductivity" => "THERMALCONDUCTANCEUNIT".into(),
            "SectionalAreaIntegral" => "SECTIONAREAINTEGRALUNIT".into(),
            quantity => quantity.to_ascii_uppercase() + "UNIT",
        })
    }
}

impl Model {
    /// The project's units. A file without a project takes those of its first library or unit assignment.
    pub fn units(&self) -> &[Rc<Unit>] {
        self.units.get_or_init(|| {
            let mut contexts = self.by_type("IfcProject").chain(self.by_type("IfcProjectLibrary"));
            let assignment = contexts.find_map(|context| context.link("UnitsInContext"));
            let assignment = assignment.or_else(|| self.by_type("IfcUnitAssignment").next());
            let read = |unit: Entity| {
                let read = Unit::read(unit);
                if read.is_none() {
                    unit.report(DiagnosticCode::MissingUnit, &|| "the unit cannot be read, so SI is assumed.".into());
                }
                read.map(Rc::new)
            };
            assignment.into_iter().flat_map(|assignment| assignment.links("Units")).filter_map(read).collect()
        })
    }

    /// The project's unit of a kind such as 'LENGTHUNIT'.
    pub fn unit(&self, kind: &str) -> Option<&Rc<Unit>> {
        self.units().iter().find(|unit| unit.kind == kind)
    }

    pub(crate) fn unit_of(&self, measure: &Type) -> Option<Rc<Unit>> {
        self.unit(&Unit::kind_of(measure)?).cloned()
    }
}
