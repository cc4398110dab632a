//! What tables mean. A known name, or `--as`, says what a table is. Everywhere else one rule holds:
//!
//! > List the readings, and keep those that give a solution. If they all give the same classes, go
//! > on. If they differ, stop and name the flag that chooses. If there is none, the answer is no.
//!
//! The readings are σ, τ and the two kinds of cycle set; cycles and tuples; and for two tables in a
//! row, one solution, two solutions, or a brace. One reading must serve for the whole file.

use super::entry::{Content, MapTables, PointNames};
use super::matrix::{Matrix, tables};
use super::name::{Readings, Role};
use super::notes::Notes;
use super::options::MatrixReading::{self, Brace, CycleSet, CycleSetSigma, Sigma, SigmaTau, Tau};
use super::options::Parentheses::{self, Cycles, Tuples};
use super::options::ReadOptions;
use super::refusal::{Parsed, Position, quoted};
use super::syntax::index_in;
use crate::algebra::table::Table;
use crate::solution::canonical::Canonical;
use crate::solution::{Solution, axioms};
use itertools::Itertools;
use smallvec::{SmallVec, smallvec};

/// How many tables in a row [`Rule::read`] looks at: a pair, and another to bear it out.
pub(super) const LOOKAHEAD: usize = 4;

const ASKED: &str = "as --as asks";
const NAMED: &str = "as its name says";

/// One way to read an entry.
pub(super) struct Reading {
    parentheses: Parentheses,
    of_matrix: MatrixReading,
    content: Content,
    points: PointNames,
}

impl Reading {
    pub fn into_parts(self) -> (Content, PointNames) {
        (self.content, self.points)
    }

    fn new(
        matrices: &[&Matrix],
        of_matrix: MatrixReading,
        parentheses: Parentheses,
    ) -> Parsed<Self> {
        let (content, points) = match *matrices {
            [first, second] => {
                let (mut both, points) = tables([first, second], parentheses)?;
                for (table, matrix) in both.iter_mut().zip(matrices) {
                    // Rows that have no inverses are left for the witness.
                    if matrix.context.name.is_inverse() && table.repeat_in_row().is_none() {
                        *table = table.invert_rows();
                    }
                }
                (Content::of_pair(of_matrix, both), points)
            }
            _ => {
                let ([table], points) = tables([matrices[0]], parentheses)?;
                (Content::Map(MapTables::of(of_matrix, table)), points)
            }
        };
        Ok(Self { parentheses, of_matrix, content, points })
    }

    fn solution(&self) -> Option<Solution> {
        let Content::Map(map) = &self.content else { return None };
        map.solution().ok()
    }

    /// Whether both tables have an identity, which the table of a solution never has.
    fn may_be_brace(&self) -> bool {
        matches!(&self.content, Content::Brace { add, mul } if has_identity(add) && has_identity(mul))
    }
}

/// Applies the rule to one file, and remembers what its earlier tables have shown.
pub(super) struct Rule {
    options: ReadOptions,
    /// The readings that have given a solution for every table so far that had a choice.
    possible: Readings,
    /// What round brackets have turned out to be.
    parentheses: Option<Parentheses>,
    /// The list that the last table was in, and whether it was a solution by itself.
    previous: Option<(Option<Position>, bool)>,
    has_round_brackets: bool,
    /// The number of entries to which `--as` did not apply.
    pub left_to_others: usize,
    last_noted: Option<(MatrixReading, &'static str)>,
}

impl Rule {
    pub fn new(options: ReadOptions) -> Self {
        let parentheses = options.parentheses;
        Self {
            options,
            possible: Readings::ALL,
            parentheses,
            previous: None,
            has_round_brackets: false,
            left_to_others: 0,
            last_noted: None,
        }
    }

    /// Reads the first of some tables in a row, perhaps with the second. Says how many it took.
    pub fn read(&mut self, run: &[&Matrix], notes: &mut Notes) -> Parsed<(Reading, usize)> {
        let (first, asked) = (run[0], self.options.reading);
        let name = first.context.name;
        if name.role == Role::Transposed && asked.is_none() {
            return first.at.fail(format!(
                "by its name{}, the permutations of this table may be its columns; make them its \
                 rows, and say with --as what they are",
                first
                    .context
                    .title
                    .as_deref()
                    .map(|title| format!(" {}", quoted(title)))
                    .unwrap_or_default()
            ));
        }
        let earlier = self.previous.filter(|(list, _)| *list == first.context.list);
        self.previous = Some((first.context.list, false));
        // The items of a list with a known name are all alike, and a database has millions.
        let are_alike = name.is_known() && first.context.list.is_some() && asked.is_none();
        if let [_, second, ..] = run
            && !are_alike
        {
            if second.context.name.role == Role::Division && second.size() == first.size() {
                notes.once(second.at, "skipped the table of the division \\, which adds nothing");
                return Ok((self.single(first, notes)?, 2));
            }
            let mut pair = self.named_pair(first, second, notes)?;
            if pair.is_none() && asked.is_none() && earlier.is_none_or(|(_, is_alone)| !is_alone) {
                pair = self.pair_by_trial(run, earlier.is_none() && run.len() == 2, notes)?;
            }
            if let Some(reading) = pair {
                return Ok((reading, 2));
            }
        }
        if asked.map_or(name.role == Role::Addition, MatrixReading::is_of_pairs) {
            return first.at.fail("this table should be one of a pair, but no second one follows");
        }
        self.previous = Some((first.context.list, true));
        Ok((self.single(first, notes)?, 1))
    }

    /// Reads tables whose keys, function or names leave `--as` nothing to choose.
    pub fn stated(
        &mut self,
        matrices: &[&Matrix],
        reading: MatrixReading,
        notes: &mut Notes,
    ) -> Parsed<Reading> {
        self.check_flag(matrices[0].at, Some(reading), notes)?;
        Ok(self.choose(matrices, &[reading])?.0)
    }

    /// Reads two tables that are one item of a list: σ and τ as in the databases, or a brace.
    pub fn listed_pair(&mut self, pair: [&Matrix; 2], notes: &mut Notes) -> Parsed<Reading> {
        let (reading, reason) = match self.options.reading {
            Some(reading) => (reading, ASKED),
            None if self.may_be_brace(pair) => (Brace, "since both tables have an identity"),
            None => (SigmaTau, "since they are a pair within a list"),
        };
        self.note(pair[0].at, reading, reason, notes);
        Ok(self.choose(&pair, &[reading])?.0)
    }

    /// Refuses an `--as` that contradicts what an entry says of itself, or that has no table to
    /// apply to, unless it may be meant for another file.
    pub fn check_flag(
        &mut self,
        at: Position,
        stated: Option<MatrixReading>,
        notes: &mut Notes,
    ) -> Parsed<()> {
        let Some(asked) = self.options.reading else { return Ok(()) };
        if stated == Some(asked) || (stated, asked) == (Some(SigmaTau), Sigma) {
            return Ok(());
        }
        let cause = match stated {
            Some(reading) => format!("the file says that this is {reading}"),
            None => "this entry has no table".into(),
        };
        if !self.options.is_shared {
            return at.fail(format!("--as {} does not apply: {cause}", asked.option()));
        }
        self.left_to_others += 1;
        notes.once(at, format!("--as is left to the other files: {cause}"));
        Ok(())
    }

    /// Refuses a `--parentheses` that had nothing to apply to, when the file ends `at` this place.
    pub fn finish(&self, at: Position) -> Parsed<()> {
        if self.options.parentheses.is_some() && !self.has_round_brackets && !self.options.is_shared
        {
            return at.fail("--parentheses does not apply: the file has no row in round brackets");
        }
        Ok(())
    }

    /// A table that is a solution by itself.
    fn single(&mut self, matrix: &Matrix, notes: &mut Notes) -> Parsed<Reading> {
        let name = matrix.context.name;
        let readings = self.options.reading.map_or(name.readings(), |asked| Readings::of(&[asked]));
        let readings: SmallVec<[_; 4]> = readings.iter().collect();
        let (reading, by_trial) = self.choose(&[matrix], &readings)?;
        let reason = match by_trial {
            _ if self.options.reading.is_some() => ASKED,
            Some(reason) if readings.len() > 1 => reason,
            _ if name.role == Role::CycleSet => {
                "the convention of the YangBaxter package and the databases"
            }
            _ => NAMED,
        };
        self.note(matrix.at, reading.of_matrix, reason, notes);
        if reading.parentheses == Tuples && self.options.parentheses.is_none() {
            notes.once(matrix.at, "round brackets are read as tuples of images");
        }
        Ok(reading)
    }

    /// Two tables that belong together by their names, by `--as`, or as the operations of a brace.
    fn named_pair(
        &mut self,
        first: &Matrix,
        second: &Matrix,
        notes: &mut Notes,
    ) -> Parsed<Option<Reading>> {
        use Role::{Addition, Left, Multiplication, Right, SigmaAndTau, TauAndSigma};
        let (forward, backward) = ([first, second], [second, first]);
        let names = forward.map(|matrix| matrix.context.name);
        let (pair, reading) = match names.map(|name| name.role) {
            _ if self.options.reading.is_none() && are_numbered_apart(first, second) => {
                return Ok(None);
            }
            [Role::Sigma | Left, Role::Tau | Right] | [SigmaAndTau, SigmaAndTau] => {
                (forward, SigmaTau)
            }
            [Role::Tau | Right, Role::Sigma | Left] | [TauAndSigma, TauAndSigma] => {
                (backward, SigmaTau)
            }
            [Addition, Multiplication] => (forward, Brace),
            [Multiplication, Addition] => (backward, Brace),
            roles => {
                let is_backward = roles[0] == Multiplication || roles[1] == Addition;
                let is_pair = match self.options.reading {
                    Some(asked) => asked.is_of_pairs(),
                    None => !names.iter().any(|name| name.is_known()) && self.may_be_brace(forward),
                };
                let pair = if is_backward && roles[0] != roles[1] { backward } else { forward };
                return is_pair.then(|| self.listed_pair(pair, notes)).transpose();
            }
        };
        self.note(first.at, reading, "as their names say", notes);
        self.stated(&pair, reading, notes).map(Some)
    }

    /// Two tables that may be two tables of one solution, such as its σ and τ, or two solutions.
    /// `are_all` says that their list or their file has no others.
    fn pair_by_trial(
        &mut self,
        run: &[&Matrix],
        are_all: bool,
        notes: &mut Notes,
    ) -> Parsed<Option<Reading>> {
        let pair @ [first, second] = [run[0], run[1]];
        self.has_round_brackets |= pair.iter().any(|matrix| matrix.has_round_brackets());
        let (ours, theirs) = (&first.context, &second.context);
        let has_same_name = ours.name.is_known() && ours.name == theirs.name
            || ours.title.is_some() && ours.title == theirs.title;
        let is_called_solution = theirs.title.as_ref().is_some_and(|title| {
            let title = title.to_lowercase();
            ["solution ", "solutions[", "example "].iter().any(|word| title.starts_with(word))
        });
        if has_same_name && !theirs.is_name_inherited
            || is_called_solution
            || first.size() != second.size()
        {
            return Ok(None);
        }
        let is_borne_out = match *run {
            [_, _] => true,
            [_, _, third, fourth] => !self.as_one_solution([third, fourth]).is_empty(),
            _ => false,
        };
        let mut as_one = if is_borne_out { self.as_one_solution(pair) } else { Vec::new() };
        if as_one.is_empty() && !are_all {
            return Ok(None);
        }
        // GAP prints a solution as the list [σ, τ], and longer titles may mention the two in turn.
        let is_hinted = are_all && ours.list.is_some()
            || ours.name.speaks_only_of(Sigma) && theirs.name.speaks_only_of(Tau);
        let mut as_two = self.as_two_solutions(pair);
        let of_brackets = match self.meanings(&pair).len() {
            1 => "",
            _ => "; --parentheses says if round brackets are cycles or tuples",
        };
        let undecided = || {
            first.at.fail(format!(
                "this table and the next may be one solution or two, and nothing in the file \
                 decides; choose --as sigma-tau if they are σ and τ, or --as sigma, --as cycle-set \
                 or --as cycle-set-sigma if each is a solution; if the second is only the division \
                 of the first, remove it{of_brackets}"
            ))
        };
        if as_one.is_empty() {
            // A solution that is not involutive is a solution too, and deserves its own witness.
            let braided = (self.meanings(&pair).into_iter())
                .filter_map(|parentheses| Reading::new(&pair, SigmaTau, parentheses).ok())
                .find(|reading| {
                    (is_hinted || !theirs.name.is_known())
                        && satisfies_braid_relation(&reading.content)
                });
            return match braided {
                Some(_) if as_two.is_empty() => Ok(braided),
                Some(_) if is_hinted || ours.name.role == Role::Letter => undecided(),
                _ => Ok(None),
            };
        }
        if is_hinted {
            let is_form = |reading: &Reading| reading.of_matrix == SigmaTau;
            let with_form = as_one
                .iter()
                .filter(|(one, _)| is_form(one))
                .map(|(one, _)| one.parentheses)
                .collect_vec();
            as_one.retain(|(one, _)| is_form(one) || !with_form.contains(&one.parentheses));
            as_two.retain(|(parentheses, _)| !with_form.contains(parentheses));
        }
        let of_one = as_one.iter().map(|(_, solution)| solution);
        if difference(of_one.chain(as_two.iter().map(|(_, solution)| solution))).is_some() {
            return undecided();
        }
        let (reading, _) = as_one.swap_remove(0);
        self.note(first.at, reading.of_matrix, "since both tables give the same solution", notes);
        Ok(Some(reading))
    }

    /// The readings of the first table under which the second is another table of its solution.
    fn as_one_solution(&self, pair: [&Matrix; 2]) -> Vec<(Reading, Solution)> {
        let [first, second] = pair.map(|matrix| &matrix.context);
        let is_named = second.name.is_known() && !second.is_name_inherited;
        let of_second = if is_named { second.name.readings() } else { Readings::ALL };
        let mut found = Vec::new();
        for parentheses in self.meanings(&pair) {
            let Ok(([table, other], points)) = tables(pair, parentheses) else { continue };
            for one in first.name.readings().iter() {
                let map = MapTables::of(one, table.clone());
                let Ok(solution) = map.solution() else { continue };
                let is_other = |two| {
                    two != one && of_second.contains(two) && table_of(&solution, two) == other
                };
                let (of_matrix, map) = match one {
                    Sigma if is_other(Tau) => {
                        (SigmaTau, MapTables::Sigma(table.clone(), Some(other.clone())))
                    }
                    _ if Readings::ALL.iter().any(is_other) => (one, map),
                    _ => continue,
                };
                let (content, points) = (Content::Map(map), points.clone());
                found.push((Reading { parentheses, of_matrix, content, points }, solution));
            }
        }
        found
    }

    /// The solutions that the two tables give if each is one, under all readings that serve both.
    fn as_two_solutions(&self, pair: [&Matrix; 2]) -> Vec<(Parentheses, Solution)> {
        let [ours, theirs] = pair.map(|matrix| matrix.context.name);
        let mut found = Vec::new();
        for (parentheses, one, two) in itertools::iproduct!(
            self.meanings(&pair),
            ours.readings().iter(),
            theirs.readings().iter()
        ) {
            let solution =
                |matrix, reading| Reading::new(&[matrix], reading, parentheses).ok()?.solution();
            if one == two || ours.is_known() || theirs.is_known() {
                let both = solution(pair[0], one).and_then(|a| Some([a, solution(pair[1], two)?]));
                found.extend(both.into_iter().flatten().map(|solution| (parentheses, solution)));
            }
        }
        found
    }

    fn may_be_brace(&self, pair: [&Matrix; 2]) -> bool {
        let reading = |parentheses| Reading::new(&pair, Brace, parentheses);
        self.meanings(&pair).into_iter().flat_map(reading).any(|reading| reading.may_be_brace())
    }

    /// What the round brackets of these tables may mean.
    fn meanings(&self, matrices: &[&Matrix]) -> SmallVec<[Parentheses; 2]> {
        let mut in_doubt = matrices.iter().filter(|matrix| matrix.may_have_tuples());
        let serves = |parentheses| {
            let reading = |of_matrix| Reading::new(&matrices[..1], of_matrix, parentheses);
            [Sigma, CycleSetSigma].into_iter().flat_map(reading).any(|one| one.solution().is_some())
        };
        match self.options.parentheses {
            _ if in_doubt.clone().next().is_none() => smallvec![Cycles],
            Some(asked) => smallvec![asked],
            None if matrices.iter().any(|matrix| matrix.has_cycles()) => smallvec![Cycles],
            None if in_doubt.all(|matrix| matrix.is_written_like_tuples()) => {
                smallvec![Cycles, Tuples]
            }
            // (1 2 3) is the notation for a cycle, and is open to doubt only if that fails.
            None if matrices[0].context.is_gap || serves(Cycles) => smallvec![Cycles],
            None => smallvec![Cycles, Tuples],
        }
    }

    /// The rule itself, for the tables of one entry. If it was needed, its reason comes too.
    fn choose(
        &mut self,
        matrices: &[&Matrix],
        readings: &[MatrixReading],
    ) -> Parsed<(Reading, Option<&'static str>)> {
        let (at, meanings) = (matrices[0].at, self.meanings(matrices));
        self.has_round_brackets |= matrices.iter().any(|matrix| matrix.has_round_brackets());
        if matrices.iter().any(|matrix| matrix.has_cycles()) {
            self.parentheses.get_or_insert(Cycles);
        }
        if let ([reading], [parentheses]) = (readings, &meanings[..]) {
            return Ok((Reading::new(matrices, *reading, *parentheses)?, None));
        }
        let (mut listed, errors): (Vec<_>, Vec<_>) = itertools::iproduct!(&meanings, readings)
            .map(|(&parentheses, &reading)| Reading::new(matrices, reading, parentheses))
            .partition_result();
        if let Some(error) = errors.into_iter().next().filter(|_| listed.is_empty()) {
            return Err(error);
        }
        // A name that leaves only the convention of a cycle set open learns nothing from other tables.
        let is_open = readings.len() > 2;
        let suits_file = |reading: &Reading| {
            (!is_open || self.possible.contains(reading.of_matrix))
                && (meanings.len() == 1
                    || self.parentheses.is_none_or(|p| p == reading.parentheses))
        };
        let (mut kept, excluded): (Vec<_>, Vec<_>) = (listed.iter().enumerate())
            .filter_map(|(index, reading)| Some((index, reading, reading.solution()?)))
            .partition(|(_, reading, _)| suits_file(reading));
        if kept.is_empty() {
            if let Some((_, reading, _)) = excluded.first() {
                return at.fail(format!(
                    "this table is a solution only in a reading that an earlier one rules out; \
                     choose with {}",
                    flags(reading, is_open, meanings.len() > 1)
                ));
            }
            let index = listed.iter().position(Reading::may_be_brace);
            let index = index.or_else(|| listed.iter().position(suits_file)).unwrap_or(0);
            return Ok((listed.swap_remove(index), Some("though no reading makes it a solution")));
        }
        let needs_parentheses = !kept.iter().map(|(_, reading, _)| reading.parentheses).all_equal();
        if let Some(how) = difference(kept.iter().map(|(.., solution)| solution)) {
            let mut by_brackets = kept.chunk_by(|a, b| a.1.parentheses == b.1.parentheses);
            let needs_as =
                by_brackets.any(|some| difference(some.iter().map(|one| &one.2)).is_some());
            let choices =
                kept.iter().map(|(_, reading, _)| flags(reading, needs_as, needs_parentheses));
            let title = matrices[0].context.title.as_deref();
            return at.fail(format!(
                "this table{} gives {how} under different readings, and nothing in the file \
                 decides; choose {}",
                title.map(|title| format!(", {},", quoted(title))).unwrap_or_default(),
                choices.unique().format(", or ")
            ));
        }
        if is_open {
            self.possible =
                Readings::of(&kept.iter().map(|(_, one, _)| one.of_matrix).collect_vec());
        }
        if meanings.len() > 1 && !needs_parentheses {
            self.parentheses = Some(kept[0].1.parentheses);
        }
        let reason = match kept.len() {
            1 => "the only reading that gives a solution",
            _ => "since each reading that gives a solution gives an isomorphic one",
        };
        let (index, ..) = kept.swap_remove(0);
        Ok((listed.swap_remove(index), Some(reason)))
    }

    fn note(
        &mut self,
        at: Position,
        reading: MatrixReading,
        reason: &'static str,
        notes: &mut Notes,
    ) {
        if self.last_noted.replace((reading, reason)) != Some((reading, reason)) {
            notes.once(at, format!("read as {reading}, {reason}"));
        }
    }
}

/// Whether two titles differ in their numbers alone, or are variables with different numbers.
fn are_numbered_apart(first: &Matrix, second: &Matrix) -> bool {
    let [Some(one), Some(other)] =
        [first, second].map(|matrix| index_in(matrix.context.title.as_ref()?.rsplit(' ').next()?))
    else {
        return false;
    };
    let stem = |matrix: &Matrix| {
        matrix.context.title.as_ref()?.rsplit_once(' ').map(|(stem, _)| stem.to_owned())
    };
    one.1 != other.1 && stem(first) == stem(second)
}

/// The flags that ask for a reading.
fn flags(reading: &Reading, with_as: bool, with_parentheses: bool) -> String {
    let of_brackets = match reading.parentheses {
        Cycles => "--parentheses cycles",
        Tuples => "--parentheses tuples",
    };
    let of_matrix = format!("--as {} for {}", reading.of_matrix.option(), reading.of_matrix);
    let both = [with_parentheses.then_some(of_brackets), with_as.then_some(&of_matrix)];
    both.into_iter().flatten().join(" ")
}

/// The table that gives a solution under a reading.
fn table_of(solution: &Solution, reading: MatrixReading) -> Table {
    match reading {
        Tau => solution.tau_table(),
        CycleSet => solution.tau_table().invert_rows(),
        CycleSetSigma => solution.sigma_table().invert_rows(),
        _ => solution.sigma_table(),
    }
}

/// Whether some e has e·x = x = x·e for all x, on more than one point.
fn has_identity(table: &Table) -> bool {
    let points = || 0..table.size();
    table.size() > 1
        && points().any(|e| points().all(|x| table.get(e, x) == x && table.get(x, e) == x))
}

/// Whether σ and τ are non-degenerate and braided, as far as that can be checked in good time.
fn satisfies_braid_relation(content: &Content) -> bool {
    matches!(content, Content::Map(MapTables::Sigma(sigma, Some(tau)))
        if axioms::non_degenerate(sigma, tau).is_ok()
            && !matches!(axioms::braid_of_any_map(sigma, tau), Some(Err(_))))
}

/// How the solutions fail to be all isomorphic, in words; `None` if they are.
fn difference<'a>(mut solutions: impl Iterator<Item = &'a Solution>) -> Option<&'static str> {
    let form = |solution| Canonical::bounded(solution).map(|canonical| canonical.form);
    let (first, mut first_form) = (solutions.next()?, None);
    solutions.filter(|&other| other != first).find_map(|other| {
        let ours = first_form.get_or_insert_with(|| form(first));
        match ours.as_ref().and_then(|ours| Some(*ours == form(other)?)) {
            Some(are_equal) => (!are_equal).then_some("different solutions"),
            None => Some("solutions that are too hard to compare"),
        }
    })
}
