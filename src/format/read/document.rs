//! Text that is neither YAML nor CSV: typed tables and statements, in any order, among titles.

use super::event::Event;
use super::refusal::Parsed;
use super::scanner::Scanner;
use super::statements::StatementReader;
use super::typed::{Typed, TypedTables};

#[derive(Default)]
pub(super) struct Document {
    typed: TypedTables,
    statements: StatementReader,
    is_in_statement: bool,
}

impl Document {
    pub fn next(&mut self, scanner: &mut Scanner) -> Parsed<Option<Event>> {
        let statements = &mut self.statements;
        while statements.ready.is_empty() {
            if self.is_in_statement {
                self.is_in_statement = statements.step(scanner)?;
                continue;
            }
            let next = self.typed.next(scanner, &statements.variables, statements.is_script)?;
            statements.is_gap |= self.typed.lines.has_gap_prompt;
            statements.variables.is_in_transcript = self.typed.lines.has_prompt;
            match next {
                Typed::Statement(titles) => {
                    self.is_in_statement = true;
                    statements.statement(scanner, titles)?;
                }
                Typed::Tables(events) => {
                    for event in events {
                        if !matches!(&event, Event::Grid(grid) if statements.variables.is_echoed_grid(grid, scanner))
                        {
                            statements.variables.release_all(&mut statements.ready);
                            statements.ready.push_back(event);
                        }
                    }
                }
                Typed::End => {
                    statements.variables.release_all(&mut statements.ready);
                    break;
                }
            }
        }
        Ok(statements.ready.pop_front())
    }
}
