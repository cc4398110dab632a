use super::*;
use std::fs;
use std::io::Write;
use std::path::Path;

fn protect(path: &Path) {
    let mut permissions = fs::metadata(path).unwrap().permissions();
    permissions.set_readonly(true);
    fs::set_permissions(path, permissions).unwrap();
}

#[test]
fn either_kind_of_draft_replaces_whole_or_not_at_all() {
    for create in [DraftFile::create, DraftFile::create_named] {
        let folder = tempfile::tempdir().unwrap();
        let path = folder.path().join("p7.yaml");
        let started = |text: &str| {
            let mut draft = create(&path).unwrap();
            draft.write_all(text.as_bytes()).unwrap();
            draft
        };
        started("first").commit().unwrap();
        drop(started("dropped"));
        assert_eq!(fs::read_to_string(&path).unwrap(), "first");
        started("second").commit().unwrap();
        let late = started("late");
        protect(&path);
        assert_eq!(late.commit().unwrap_err().to_string(), "it is write-protected");
        assert!(create(&path).is_err());
        assert_eq!(fs::read_to_string(&path).unwrap(), "second");
        assert_eq!(fs::read_dir(&folder).unwrap().count(), 1);
    }
}

#[cfg(unix)]
#[test]
fn a_private_file_stays_private() {
    use std::os::unix::fs::PermissionsExt;
    for create in [DraftFile::create, DraftFile::create_named] {
        let old = tempfile::NamedTempFile::new().unwrap();
        create(old.path()).unwrap().commit().unwrap();
        assert_eq!(fs::metadata(old.path()).unwrap().permissions().mode() & 0o777, 0o600);
    }
}

#[test]
fn one_protected_file_keeps_a_whole_folder_as_it_was() {
    let folder = tempfile::tempdir().unwrap();
    let commit = |text: &str| {
        let mut draft = DraftFolder::create(folder.path()).unwrap();
        for file in ["a", "data/b"] {
            draft.write(Path::new(file), text.as_bytes()).unwrap();
        }
        draft.commit(&[])
    };
    commit("old").unwrap();
    protect(&folder.path().join("data/b"));
    assert!(commit("new").unwrap_err().to_string().ends_with("b: it is write-protected"));
    assert_eq!(fs::read_to_string(folder.path().join("a")).unwrap(), "old");
    assert_eq!(fs::read_dir(&folder).unwrap().count(), 2);
}
