//! Where solutions come from.
//!
//! A [`Source`] only describes them. An engine opens it as a [`stream::Stream`], which yields jobs
//! cheaply and in order. Worker threads turn each job into [`item::Item`]s, filter them and work on
//! them. [`braces::BraceStream`] does the same for braces.
//!
//! The kinds of source that need more than a few lines have a module each: [`enumerated`] for whole
//! orders and sizes, [`closed`] for the families, [`formulas`] for a user's, and [`file`].

mod atlas;
pub mod brace_item;
pub mod braces;
pub mod classes;
pub mod closed;
pub mod enumerated;
pub mod file;
pub mod formulas;
pub mod item;
pub mod pipeline;
pub mod stream;

use crate::engine::query::filter::Filter;
use crate::enumerate::by_size::PermGroup;
use crate::enumerate::run::labels::Label;
use crate::families::{Family, OddPrime, Parameters};
use crate::formula::FormulaFamily;
use crate::io::read::{MatrixReading, Parentheses, ReadOptions, WhichGroups, read_groups};
use crate::ranges::Ranges;
use crate::{Error, Result};
use closed::Request;
use item::Item;
use itertools::Itertools;
use std::path::{Path, PathBuf};
use std::sync::Arc;

/// Which solutions are meant. Nothing is computed until an [`Engine`](crate::Engine) is asked.
#[derive(Clone)]
pub struct Source {
    pub(crate) kind: SourceKind,
    pub(crate) filter: Filter,
    pub(crate) is_unique: bool,
    /// Whether its sizes or groups give the decomposable solutions too.
    pub(crate) is_of_all: bool,
    /// The orders to which all solutions of its sizes are narrowed.
    pub(crate) orders_of_all: Option<Ranges>,
    /// Whether a catalogue of it has tables also where there are formulas.
    pub(crate) has_tables: bool,
    pub(crate) read_options: ReadOptions,
    /// Values for the parameters of formulas in files.
    pub(crate) lets: Vec<String>,
    /// Conditions on those parameters.
    pub(crate) conditions: Vec<String>,
    /// Whether members of formulas that are no solution are passed over.
    pub(crate) is_search: bool,
    /// The file that its groups were read from.
    pub(crate) file_of_groups: Option<PathBuf>,
}

#[derive(Clone)]
pub enum SourceKind {
    ClosedForms(Request),
    Orders(Ranges),
    /// The solutions of the sizes that the filter names.
    Sizes,
    Groups(Arc<[PermGroup]>),
    Formulas(Arc<FormulaFamily>),
    Inputs(Vec<Input>),
    Items(Arc<[Item]>),
}

#[derive(Clone, Debug)]
pub enum Input {
    File(PathBuf),
    Label(Label),
}

impl Input {
    /// A label goes wherever a file does, but a file of that name comes first.
    pub fn named(name: PathBuf) -> Self {
        match name.to_str().and_then(|text| text.parse().ok()) {
            Some(label) if name.symlink_metadata().is_err() => Self::Label(label),
            _ => Self::File(name),
        }
    }
}

impl From<SourceKind> for Source {
    fn from(kind: SourceKind) -> Self {
        Self {
            kind,
            filter: Filter::default(),
            is_unique: false,
            is_of_all: false,
            orders_of_all: None,
            has_tables: false,
            read_options: ReadOptions::default(),
            lets: Vec::new(),
            conditions: Vec::new(),
            is_search: false,
            file_of_groups: None,
        }
    }
}

impl Source {
    /// The closed forms with a permutation brace of order p³, one of each class, for each prime.
    /// The family and the parameters that are set narrow them.
    pub fn closed_forms(
        primes: impl IntoIterator<Item = OddPrime>,
        family: Option<Family>,
        parameters: Parameters,
    ) -> Self {
        let primes = primes.into_iter().unique_by(|p| p.get().clone()).collect();
        SourceKind::ClosedForms(Request { primes, family, parameters, all_eps: false }).into()
    }

    /// Every indecomposable solution with a permutation brace of one of these orders.
    pub fn orders(orders: impl IntoIterator<Item = usize>) -> Self {
        SourceKind::Orders(orders.into_iter().collect()).into()
    }

    /// Every indecomposable solution with one of these numbers of points, up to 47.
    pub fn sizes(sizes: impl IntoIterator<Item = usize>) -> Self {
        Self::from(SourceKind::Sizes).of_sizes(sizes)
    }

    /// The solutions whose permutation group is one of the transitive groups in this text, such as
    /// `(1,2,3,4),(1,3)`, with a line for each group; or in the file of that name.
    pub fn groups(text_or_path: &str) -> Result<Self> {
        let groups = read_groups(text_or_path, WhichGroups::Transitive)?.into_iter();
        let groups = groups.map(|(degree, generators)| PermGroup::new(degree, generators));
        Ok(Self::on_groups(groups.try_collect()?, text_or_path))
    }

    fn on_groups(groups: Vec<PermGroup>, text_or_path: &str) -> Self {
        Self {
            file_of_groups: Some(text_or_path.into()),
            ..SourceKind::Groups(groups.into()).into()
        }
    }

    /// Every solution with one of these numbers of points, up to 14, decomposable or not.
    ///
    /// ```
    /// use p3sols::{Engine, Source};
    ///
    /// assert_eq!(Engine::new().count(&Source::all_of_sizes([4]))?, 23u8.into());
    /// # Ok::<(), p3sols::Error>(())
    /// ```
    pub fn all_of_sizes(sizes: impl IntoIterator<Item = usize>) -> Self {
        Self { is_of_all: true, ..Self::sizes(sizes) }
    }

    /// Like [`Self::groups`], and the groups may be intransitive. Each acts on every one of these
    /// numbers of points that holds it. Without any, it acts on the points up to the greatest that
    /// it names.
    pub fn all_on_groups(text_or_path: &str, sizes: &[usize]) -> Result<Self> {
        let mut groups = Vec::new();
        for (named, generators) in read_groups(text_or_path, WhichGroups::Any)? {
            if let Some(largest) = sizes.iter().max().filter(|&&largest| largest < named) {
                return Err(Error::input(format!(
                    "a group names {named} points, and so does not act on {largest}"
                )));
            }
            let own = sizes.is_empty().then_some(&named);
            for &size in sizes.iter().filter(|&&size| size >= named).unique().chain(own) {
                groups.push(PermGroup::new(size, generators.clone())?);
            }
        }
        Ok(Self { is_of_all: true, ..Self::on_groups(groups, text_or_path) })
    }

    /// Narrows [`Self::all_of_sizes`] or [`Self::all_on_groups`] to permutation groups of these
    /// orders, and searches no other. Fails for any other source.
    pub fn of_orders(self, orders: impl IntoIterator<Item = usize>) -> Result<Self> {
        self.within_orders(orders.into_iter().collect())
    }

    pub(crate) fn within_orders(mut self, orders: Ranges) -> Result<Self> {
        if !self.is_of_all {
            return Err(Error::input(
                "only all solutions of sizes or groups are narrowed by order",
            ));
        }
        if orders.contains(&0u8.into()) {
            return Err(Error::input(
                "no group has the order 0: an order is a whole number from 1",
            ));
        }
        if let SourceKind::Groups(groups) = &mut self.kind {
            *groups =
                groups.iter().filter(|group| orders.contains(&group.order())).cloned().collect();
        }
        self.orders_of_all =
            Some(self.orders_of_all.map_or(orders.clone(), |earlier| earlier.within(&orders)));
        Ok(self)
    }

    /// The members of a family of formulas; for λ, the indecomposable solutions of its braces. Each
    /// is checked as it is tabulated. Fails as [`FormulaFamily::member_count`] does.
    pub fn formulas(family: FormulaFamily) -> Result<Self> {
        family.member_count()?;
        Ok(SourceKind::Formulas(Arc::new(family)).into())
    }

    /// Gives the parameters of formulas in files these values, such as `p=7`, in place of theirs.
    pub fn with_lets(self, lets: impl IntoIterator<Item = impl Into<String>>) -> Self {
        Self { lets: lets.into_iter().map(Into::into).collect(), ..self }
    }

    /// Adds conditions, such as `f(1) = 0`, to those of the formulas in files.
    pub fn such_that(mut self, conditions: impl IntoIterator<Item = impl Into<String>>) -> Self {
        self.conditions.extend(conditions.into_iter().map(Into::into));
        self
    }

    /// Members of formulas that are no solution are passed over, and a note gives their number.
    pub fn search(self) -> Self {
        Self { is_search: true, ..self }
    }

    /// Whether its records may have keys that a user gave them.
    pub(crate) fn may_have_own_keys(&self) -> bool {
        matches!(self.kind, SourceKind::Inputs(_) | SourceKind::Items(_))
    }

    /// Whether it is formulas for λ.
    pub(crate) fn states_braces(&self) -> bool {
        matches!(&self.kind, SourceKind::Formulas(family) if family.is_brace())
    }

    /// Whether it can hold no decomposable solution, whatever its files or formulas are.
    pub(crate) fn is_of_indecomposables(&self) -> bool {
        self.filter.only_indecomposable
            || match &self.kind {
                SourceKind::Inputs(inputs) => {
                    inputs.iter().all(|input| matches!(input, Input::Label(_)))
                }
                SourceKind::Formulas(_) => self.states_braces(),
                SourceKind::Items(_) => false,
                SourceKind::ClosedForms(_) | SourceKind::Orders(_) => true,
                SourceKind::Sizes | SourceKind::Groups(_) => !self.is_of_all,
            }
    }

    /// The solutions with these labels.
    pub fn labels(labels: impl IntoIterator<Item = Label>) -> Self {
        SourceKind::Inputs(labels.into_iter().map(Input::Label).collect()).into()
    }

    /// The solutions in these files, in any form that the command line reads; for a file of braces,
    /// the indecomposable solutions that they give. Each is checked as it is read.
    pub fn files(paths: impl IntoIterator<Item = impl Into<PathBuf>>) -> Self {
        SourceKind::Inputs(paths.into_iter().map(|path| Input::File(path.into())).collect()).into()
    }

    /// One file, or else the label that the name is.
    pub(crate) fn named(name: &Path, read_options: ReadOptions) -> Self {
        let read_options = ReadOptions { is_shared: true, ..read_options };
        Self { read_options, ..SourceKind::Inputs(vec![Input::named(name.into())]).into() }
    }

    /// These solutions, or items of other sources.
    pub fn items(items: impl IntoIterator<Item = impl Into<Item>>) -> Self {
        SourceKind::Items(items.into_iter().map(Into::into).collect()).into()
    }

    /// Only those that meet a condition on their [invariants](crate::invariants), such as
    /// `simple and dehornoy_class < size`.
    pub fn filter(mut self, condition: &str) -> Result<Self> {
        self.filter.require(condition).map(|()| self)
    }

    /// Only those with one of these numbers of points. Of whole orders, the rest is not enumerated
    /// if that can be avoided.
    pub fn of_sizes(mut self, sizes: impl IntoIterator<Item = usize>) -> Self {
        let sizes: Ranges = sizes.into_iter().collect();
        self.filter.sizes =
            Some(self.filter.sizes.map_or(sizes.clone(), |earlier| earlier.within(&sizes)));
        self
    }

    /// Only the first of each isomorphism class.
    pub fn unique(self) -> Self {
        Self { is_unique: true, ..self }
    }

    /// A [catalogue](crate::Engine::write) of it gets the tables also of solutions that have formulas.
    pub fn with_tables(self) -> Self {
        Self { has_tables: true, ..self }
    }

    /// Closed forms follow the paper's list: ε runs over every non-square, with repeats for p ≥ 5.
    pub fn with_all_eps(mut self) -> Self {
        if let SourceKind::ClosedForms(request) = &mut self.kind {
            request.all_eps = true;
        }
        self
    }

    /// Says what a file leaves in doubt, by a value of the command line's `--as` or
    /// `--parentheses`, such as `sigma`, `cycle-set` or `tuples`.
    pub fn read_as(mut self, name: &str) -> Result<Self> {
        let options = &mut self.read_options;
        let reading = MatrixReading::CHOICES
            .iter()
            .find(|choice| choice.name == name || choice.aliases.contains(&name));
        let parentheses = Parentheses::CHOICES
            .iter()
            .find(|choice| choice.name == name || choice.aliases.contains(&name));
        match (reading, parentheses) {
            (Some(choice), _) => options.reading = Some(choice.value),
            (_, Some(choice)) => options.parentheses = Some(choice.value),
            _ => {
                let names = MatrixReading::CHOICES.iter().map(|choice| choice.name);
                let names =
                    names.chain(Parentheses::CHOICES.iter().map(|choice| choice.name)).join(", ");
                return Err(Error::input(format!(
                    "a file cannot be read as {name:?}, only as {names}"
                )));
            }
        }
        Ok(self)
    }
}
