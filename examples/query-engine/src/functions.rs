//! A grammar, a word list and a pattern with groups, as scalar functions.

use std::sync::Arc;

use automata::{Column, Offset};
use datafusion::arrow::array::{
    Array, ArrayRef, AsArray, BooleanArray, GenericStringArray, OffsetSizeTrait, StringBuilder,
    StructArray,
};
use datafusion::arrow::buffer::{BooleanBuffer, NullBuffer};
use datafusion::arrow::compute::cast;
use datafusion::arrow::datatypes::{DataType, Field, Fields};
use datafusion::error::Result;
use datafusion::logical_expr::{
    ColumnarValue, ScalarFunctionArgs, ScalarUDF, ScalarUDFImpl, Signature, Volatility,
};
use datafusion::prelude::SessionContext;

automata::grammar! {
    struct Ipv4;
    Address -> Octet ('.' Octet){3};
    Octet -> Digit | '1'..='9' Digit | '1' Digit Digit | '2' '0'..='4' Digit | "25" '0'..='5';
    Digit -> '0'..='9';
}

automata::words! {
    #[automaton(ignore_case = "ascii")]
    pub struct Crawlers = ["crawler", "spider", "indexer", "archiver", "scraper", "headless"];
}

automata::regex! { struct Browser = r"(?<name>Firefox|Chrome|Safari)/(?<major>[0-9]{1,4})"; }

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
enum Kind {
    IsIpv4,
    NamesCrawler,
    /// Gives a struct of the groups, or null if there is no match.
    Browser,
}

#[derive(Debug, PartialEq, Eq, Hash)]
struct Function {
    kind: Kind,
    signature: Signature,
}

/// Their tables are part of the program, so each process of a cluster has them, and a plan only carries the names.
fn all() -> [ScalarUDF; 3] {
    let signature = || Signature::string(1, Volatility::Immutable);
    [Kind::IsIpv4, Kind::NamesCrawler, Kind::Browser]
        .map(|kind| Function { kind, signature: signature() }.into())
}

pub fn added_to(context: SessionContext) -> SessionContext {
    all().into_iter().for_each(|function| context.register_udf(function));
    context
}

impl ScalarUDFImpl for Function {
    fn name(&self) -> &str {
        match self.kind {
            Kind::IsIpv4 => "is_ipv4",
            Kind::NamesCrawler => "names_crawler",
            Kind::Browser => "browser",
        }
    }

    fn signature(&self) -> &Signature {
        &self.signature
    }

    fn return_type(&self, _: &[DataType]) -> Result<DataType> {
        Ok(if self.kind == Kind::Browser {
            DataType::Struct(browser_fields())
        } else {
            DataType::Boolean
        })
    }

    fn invoke_with_args(&self, call: ScalarFunctionArgs) -> Result<ColumnarValue> {
        Ok(self.kind.apply(&call.args[0].to_array(call.number_rows)?)?.into())
    }
}

impl Kind {
    fn apply(self, strings: &dyn Array) -> Result<ArrayRef> {
        Ok(match strings.data_type() {
            DataType::Utf8 => self.apply_to(strings.as_string::<i32>()),
            // The rows of a `Utf8View` lie anywhere, so they are copied together.
            _ => self.apply_to(cast(strings, &DataType::LargeUtf8)?.as_string::<i64>()),
        })
    }

    fn apply_to<O: OffsetSizeTrait + Offset>(self, strings: &GenericStringArray<O>) -> ArrayRef {
        let (values, offsets) = (strings.value_data(), strings.value_offsets());
        match self {
            Self::IsIpv4 => booleans(Ipv4.accepts_column(values, offsets), strings.nulls()),
            Self::NamesCrawler => {
                booleans(Crawlers.is_match_column(values, offsets), strings.nulls())
            }
            Self::Browser => browsers(strings.iter()),
        }
    }
}

/// A null row has offsets too, so it gets an answer, which `nulls` then hide.
fn booleans(mut answers: impl Column, nulls: Option<&NullBuffer>) -> ArrayRef {
    let bits = BooleanBuffer::collect_bool(answers.len(), |_| answers.next() == Some(true));
    Arc::new(BooleanArray::new(bits, nulls.cloned()))
}

fn browser_fields() -> Fields {
    Fields::from_iter(["name", "major"].map(|name| Field::new(name, DataType::Utf8, true)))
}

fn browsers<'a>(agents: impl Iterator<Item = Option<&'a str>>) -> ArrayRef {
    let (mut names, mut majors) = (StringBuilder::new(), StringBuilder::new());
    for found in agents.map(|agent| Browser.captures(agent?)) {
        names.append_option(found.map(|found| found.name.as_str()));
        majors.append_option(found.map(|found| found.major.as_str()));
    }
    let (names, majors) = (names.finish(), majors.finish());
    let nulls = names.nulls().cloned();
    Arc::new(StructArray::new(browser_fields(), vec![Arc::new(names), Arc::new(majors)], nulls))
}

#[cfg(test)]
mod tests {
    use datafusion::arrow::array::StringArray;

    use super::*;

    #[test]
    fn each_type_of_string_keeps_its_nulls_and_may_be_sliced() {
        let rows = [
            Some("1.1.1.1"),
            Some("10.0.0.1"),
            None,
            Some(""),
            Some("a long Spider, as Chrome/131"),
        ];
        let strings = StringArray::from_iter(rows.into_iter().cycle().take(501));
        let repeated = |answers: [Option<bool>; 5]| {
            BooleanArray::from_iter(answers.into_iter().cycle().take(500))
        };
        let (yes, no) = (Some(true), Some(false));
        for kind in [DataType::Utf8, DataType::LargeUtf8, DataType::Utf8View] {
            let apply = |function: Kind| {
                function.apply(&cast(&strings, &kind).unwrap().slice(1, 500)).unwrap()
            };
            assert_eq!(apply(Kind::IsIpv4).as_boolean(), &repeated([yes, None, no, no, yes]));
            assert_eq!(apply(Kind::NamesCrawler).as_boolean(), &repeated([no, None, no, yes, no]));
            let browsers = apply(Kind::Browser);
            assert_eq!(browsers.null_count(), 400);
            assert_eq!(
                [0, 1].map(|field| browsers.as_struct().column(field).as_string::<i32>().value(3)),
                ["Chrome", "131"]
            );
        }
    }
}
