//! Files are replaced whole or not at all, and a closed pipe is quiet.

use std::fs::{self, File, Permissions};
use std::os::unix::fs::{FileTypeExt, PermissionsExt, symlink};
use std::process::{Command, Output};
use std::{io, thread};

use crate::{BISON, FLEX, Folder, LIST, WORDS};

const GAUR: &str = env!("CARGO_BIN_EXE_gaur");
const WRITERS: [&str; 4] = ["generate x.y", "report x.y", "import c.y", "transform x.y --to cnf"];
const FILES: [(&str, &str); 4] = [("x.y", LIST), ("c.y", BISON), ("c.l", FLEX), ("old.txt", "old")];

impl Folder {
    fn read(&self, name: &str) -> String {
        fs::read_to_string(self.0.join(name)).unwrap()
    }

    fn count(&self) -> usize {
        fs::read_dir(&self.0).unwrap().count()
    }

    fn gaur(&self, line: &str) -> Command {
        let mut command = Command::new(GAUR);
        command.args(line.split(' ')).current_dir(&self.0);
        command
    }
}

fn ending(output: io::Result<Output>) -> (Option<i32>, String) {
    let output = output.unwrap();
    (output.status.code(), String::from_utf8(output.stderr).unwrap())
}

fn closed_pipe() -> io::PipeWriter {
    io::pipe().unwrap().1
}

#[test]
fn a_write_that_fails_midway_leaves_the_old_file_and_no_other() {
    let long = format!("%token {}\n", "A".repeat(2000));
    let (native, classic) = (long.clone() + LIST, long + BISON);
    let folder = Folder::new("output-full", &[("x.y", &native), ("c.y", &classic), ("old.txt", "old")]);
    for line in WRITERS.map(|line| [format!("{line} -o old.txt"), format!("{line} -o new.txt")]).concat() {
        let script = format!("ulimit -f 1; exec \"$0\" {line}");
        let (code, said) =
            ending(Command::new("sh").args(["-c", &script, GAUR]).current_dir(&folder.0).output());
        assert!(code == Some(2) && said.contains("error: cannot write "), "{line}: {code:?} {said}");
        assert_eq!((&*folder.read("old.txt"), folder.count()), ("old", 3), "{line}");
    }
}

#[test]
fn links_and_permissions_stay() {
    for line in WRITERS {
        let folder = Folder::new("output-links", &FILES);
        let (wanted, path) = (folder.run(line, "").exits(0).output, |name| folder.0.join(name));
        fs::set_permissions(path("old.txt"), Permissions::from_mode(0o750)).unwrap();
        for (link, target) in [("a.link", "old.txt"), ("b.link", "new.txt")] {
            symlink(target, path(link)).unwrap();
            folder.run(&format!("{line} -o {link}"), "").exits(0);
            assert!(path(link).is_symlink() && folder.read(target) == wanted, "{line} -o {link}");
        }
        assert_eq!(fs::metadata(path("old.txt")).unwrap().permissions().mode() & 0o777, 0o750);
        symlink("loop.link", path("loop.link")).unwrap();
        folder.run(&format!("{line} -o loop.link"), "").exits(2).says("cannot write loop.link");
        assert!(path("loop.link").is_symlink());
    }
}

#[test]
fn a_file_is_replaced_only_if_it_could_be_written() {
    let folder = Folder::new("output-locked", &FILES);
    fs::set_permissions(folder.0.join("old.txt"), Permissions::from_mode(0o444)).unwrap();
    let is_root = File::options().write(true).open(folder.0.join("old.txt")).is_ok();
    folder.run("generate x.y -o old.txt", "").exits(if is_root { 0 } else { 2 });
    assert_eq!(folder.read("old.txt") != "old", is_root);
    folder.run(&format!("generate x.y -o {}.rs", "n".repeat(250)), "").exits(0);
    folder.run("generate x.y -o .", "").exits(2).says("cannot write");
}

#[test]
fn a_fifo_is_written_to_and_may_close_early() {
    let folder = Folder::new("output-fifo", &FILES);
    let fifo = folder.0.join("out.fifo");
    assert!(Command::new("mkfifo").arg(&fifo).status().unwrap().success());
    for line in WRITERS {
        let path = fifo.clone();
        let reader = thread::spawn(|| fs::read_to_string(path).unwrap());
        folder.run(&format!("{line} -o out.fifo"), "").exits(0);
        assert!(fs::metadata(&fifo).unwrap().file_type().is_fifo());
        assert_eq!(reader.join().unwrap(), folder.run(line, "").output);
    }
    // This output is more than a pipe holds.
    let reader = thread::spawn(|| drop(File::open(fifo).unwrap()));
    assert_eq!(folder.run("generate x.y --standalone -o out.fifo", "").exits(0).messages, "");
    reader.join().unwrap();
}

#[test]
fn no_part_of_the_specification_is_overwritten() {
    let files = [&FILES[..], &[("top.y", "%include \"x.y\"\n%%\ntop: list;\n")]].concat();
    let folder = Folder::new("output-input", &files);
    symlink("x.y", folder.0.join("x.link")).unwrap();
    let own = WRITERS.map(|line| format!("{line} -o ./{}", line.split(' ').nth(1).unwrap()));
    let others = ["generate x.y -o x.link", "report top.y -o x.y", "import c.l -o c.y", "import c.y -o c.l"];
    for line in own.iter().map(String::as_str).chain(others) {
        folder.run(line, "").exits(2).says("will not overwrite");
    }
    files.iter().for_each(|&(name, text)| assert_eq!(folder.read(name), text));
}

#[test]
fn a_closed_pipe_changes_neither_the_messages_nor_the_exit_code() {
    let long = "1,".repeat(20_000) + "1";
    let folder = Folder::new("output-pipe", &[&FILES[..], &[("w.l", WORDS), ("in", &long)]].concat());
    let with_json =
        ["check x.y", "check no.y", "lex x.y in", "lex w.l in", "parse x.y in", "generate x.y -o o"];
    let others = ["--help", "completions bash", "regex show a", "regex equal a b", "sample x.y --cover"];
    let lines = with_json.iter().chain(&others).chain(&WRITERS).map(|line| line.to_string());
    for line in lines.chain(with_json.map(|line| format!("{line} --json"))) {
        let open = ending(folder.gaur(&line).output());
        assert_eq!(ending(folder.gaur(&line).stdout(closed_pipe()).output()), open, "{line}");
        let both = folder.gaur(&line).stdout(closed_pipe()).stderr(closed_pipe()).status();
        assert_eq!(both.unwrap().code(), open.0, "{line}");
    }
    let endless = folder.gaur(&format!("sample x.y --count {}", usize::MAX)).stdout(closed_pipe()).output();
    assert_eq!(ending(endless), (Some(0), String::new()));
}
