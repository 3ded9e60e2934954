package dev.savetick.internal.model.session;

import static dev.savetick.internal.model.Samples.BAD_DATA;
import static dev.savetick.internal.model.Samples.STORE_DOWN;
import static dev.savetick.internal.model.Samples.token;
import static dev.savetick.internal.model.session.Scene.CHANGED;
import static dev.savetick.internal.model.session.Scene.HEADER;
import static dev.savetick.internal.model.session.Scene.RELEASED;
import static dev.savetick.internal.model.session.Scene.STORED;
import static dev.savetick.internal.model.session.Scene.TAKEN;
import static dev.savetick.internal.model.session.Scene.TERMS;
import static dev.savetick.internal.model.session.Scene.TRADED;
import static org.assertj.core.api.Assertions.assertThat;

import dev.savetick.internal.model.Problem;
import dev.savetick.internal.model.profile.Header;
import dev.savetick.internal.model.profile.Landing;
import dev.savetick.outcome.Reason;
import io.vavr.collection.Vector;
import java.util.List;
import org.junit.jupiter.api.Test;

class SessionStatusTest {
    private final SessionStatus loading = SessionStatus.opening(TERMS.id()).loading(7);
    private final SessionStatus open = loading.opened(loadOf(HEADER, STORED));
    private final SessionStatus changed = open.changed("changed", Vector.empty());

    @Test
    void onlyAnOpenSessionTakesCalls() {
        assertThat(loading.whyNoSave(1000).message()).endsWith("is still loading.");
        assertThat(open.whyNoGiving(999)).isNull();
        assertThat(open.whyNoGiving(1000).reason()).isEqualTo(Reason.FULL);
        assertThat(open.leaving(RELEASED).leaving(TAKEN).whyNoPin(0).message()).endsWith("has ended. Released.");
        assertThat(loading.leaving(RELEASED)
                        .opened(loadOf(HEADER, STORED))
                        .progress()
                        .opened())
                .isFalse();
    }

    @Test
    void aLoadSaysWhatIsStoredAndSavesWhatItChanged() {
        assertThat(open.progress().stored()).isEqualTo(new Progress.Stored(HEADER, 0, "stored"));
        assertThat(open.wants().saveThrough()).isEqualTo(-1);
        assertThat(loading.opened(loadOf(HEADER, CHANGED)).wants().saveThrough())
                .isEqualTo(1);

        SessionStatus fresh = loading.opened(loadOf(Header.ABSENT, STORED));
        assertThat(fresh.progress().stored().change()).isEqualTo(-1);
        assertThat(fresh.hasUnsavedChanges()).isFalse();
    }

    @Test
    void aChangeIsUnsavedUntilItsSaveAndIsLostUnlessItWasDiscarded() {
        assertThat(List.of(loading, open))
                .noneMatch(SessionStatus::hasUnsavedChanges)
                .noneMatch(SessionStatus::losesChanges);
        assertThat(changed.askingToSave().hinted().wants())
                .isEqualTo(new Wants(CHANGED, io.vavr.collection.List.of(STORED), Vector.empty(), null, 1, 1, null));
        assertThat(changed.wantsOfState()).isEqualTo(changed.wants());
        assertThat(changed.leaving(RELEASED).losesChanges()).isTrue();
        assertThat(changed.leaving(SessionStatus.DISCARDED).losesChanges()).isFalse();
        assertThat(changed.saved(new Notice.Saved(CHANGED, HEADER)).hasUnsavedChanges())
                .isFalse();
    }

    @Test
    void aRetryIsTheSameSave() {
        assertThat(changed.progress().busySince()).isEqualTo(7);
        assertThat(changed.saving(1, 20).saving(1, 30).progress().busySince()).isEqualTo(20);
    }

    @Test
    void aSaveTakesItsEffectsAndSealsAway() {
        SessionStatus gift = open.changed("gave", Vector.of(token("gift")));
        assertThat(gift.saved(new Notice.Saved(gift.wants().loaded(), HEADER))
                        .wants()
                        .loaded()
                        .effects())
                .isEmpty();

        SessionStatus trading = open.traded("changed");
        assertThat(trading.wants().trading()).isTrue();
        assertThat(trading.sealed(TRADED.trade()).wants().sealed()).containsExactly(TRADED.after(STORED));
        assertThat(trading.sealed(TRADED.trade())
                        .saved(new Notice.Saved(TRADED, HEADER))
                        .wants()
                        .sealed())
                .isEmpty();
    }

    @Test
    void sixteenPinsMayWait() {
        SessionStatus fifteen = Vector.range(0, 15).foldLeft(changed, (status, pin) -> status.pinned(token("pin")));
        assertThat(fifteen.whyNoPin(0)).isNull();
        assertThat(fifteen.pinned(token("pin")).whyNoPin(0).reason()).isEqualTo(Reason.FULL);
    }

    @Test
    void anUnsavableProfileGivesNothingUntilItHasChanged() {
        SessionStatus unsavable =
                changed.pinned(token("pin")).askingToSave().unsavable(new Notice.Unsavable(2, BAD_DATA, 1));
        assertThat(unsavable.wants().saveThrough()).isEqualTo(-1);
        assertThat(unsavable.saved(new Notice.Saved(CHANGED, HEADER)).whyNoGiving(0))
                .isEqualTo(BAD_DATA);
        assertThat(unsavable
                        .saved(new Notice.Saved(unsavable.wants().loaded(), HEADER))
                        .whyNoGiving(0))
                .isNull();
        assertThat(unsavable.wants().sealed()).isEmpty();
        assertThat(unsavable.leaving(RELEASED).whyUnsaved()).isEqualTo(BAD_DATA);

        SessionStatus mended = unsavable.changed("mended", Vector.empty());
        assertThat(mended.askingToSave()
                        .unsavable(new Notice.Unsavable(2, BAD_DATA, 1))
                        .wants()
                        .saveThrough())
                .isEqualTo(3);
        assertThat(unsavable.whyNoGiving(0)).isEqualTo(BAD_DATA);
        assertThat(mended.whyNoGiving(0)).isNull();
        assertThat(mended.saved(new Notice.Saved(mended.wants().loaded(), HEADER))
                        .whyNoGiving(0))
                .isNull();
    }

    @Test
    void aThrowAwayProfileStandsInForAFailedLoadAndIsNeverSaved() {
        assertThat(SessionStatus.isFailedLoad(STORE_DOWN)).isTrue();
        assertThat(SessionStatus.isFailedLoad(new Problem(Reason.LOCKED, "Held.")))
                .isFalse();

        SessionStatus playing = loading.throwAway("template", STORE_DOWN).changed("played", Vector.empty());
        assertThat(playing.isOpen()).isTrue();
        assertThat(playing.whyNoSave(0).reason()).isEqualTo(Reason.THROW_AWAY);
        assertThat(playing.leaving(RELEASED).whyNoSave(0).reason()).isEqualTo(Reason.NOT_OPEN);
        assertThat(playing.losesChanges()).isFalse();
        assertThat(playing.wantsOfState()).isEqualTo(Wants.OPEN.leaving(STORE_DOWN));
    }

    @Test
    void aDroppedSessionSaysWhetherItsLastSaveMayHaveLanded() {
        SessionStatus saving = changed.saving(1, 20);
        assertThat(saving.leaving(RELEASED).whyUnsaved()).isEqualTo(RELEASED);
        assertThat(saving.progress().maybeStored()).isZero();

        SessionStatus dropped = saving.leaving(RELEASED).dropped(new Notice.Dropped(TAKEN, Landing.UNKNOWN));
        assertThat(dropped.whyUnsaved()).isEqualTo(TAKEN);
        assertThat(dropped.progress().maybeStored()).isEqualTo(1);
        assertThat(saving.dropped(new Notice.Dropped(TAKEN, Landing.NO)).wants().leave())
                .isEqualTo(TAKEN);
    }

    @Test
    void aTradeIsSealedAsItWasCheckedAndRemembersWhatCameBeforeItsGroup() {
        SessionStatus overdrawn = changed.traded("first").traded("second").changed("overdrawn", Vector.empty());
        Snapshot sealed = overdrawn.sealed(TRADED.trade()).wants().sealed().head();

        assertThat(sealed.value()).isEqualTo("second");
        assertThat(sealed.beforeTrade()).isEqualTo(CHANGED);
    }

    @Test
    void afterALostTradeTheStateSeesOnlyWhatCameBefore() {
        SessionStatus lost = changed.traded("traded")
                .sealed(TRADED.trade())
                .dropped(new Notice.Dropped(BAD_DATA, Landing.NO, CHANGED));
        Notice.Dropped lockLost = new Notice.Dropped(TAKEN, Landing.UNKNOWN);

        assertThat(lost.wantsOfState())
                .isEqualTo(new Wants(CHANGED, lost.wants().earlier(), Vector.empty(), null, -1, 0, BAD_DATA));
        assertThat(lost.dropped(lockLost).progress().dropped())
                .isEqualTo(new Notice.Dropped(BAD_DATA, Landing.UNKNOWN));
        assertThat(changed.dropped(lockLost)
                        .dropped(new Notice.Dropped(BAD_DATA, Landing.NO))
                        .progress()
                        .dropped())
                .isEqualTo(lockLost);
    }

    @Test
    void earlierValuesAreKeptUntilTheyAreSaved() {
        SessionStatus keeping = SessionStatus.opening(TERMS.id())
                .opened(loadOf(HEADER, STORED))
                .changed("changed", Vector.empty())
                .changed("later", Vector.empty());

        assertThat(keeping.wants().between(-1, 9)).containsExactly(CHANGED, STORED);
        assertThat(keeping.wants().between(0, 1)).isEmpty();
        assertThat(keeping.saved(new Notice.Saved(STORED, HEADER)).wants().earlier())
                .containsExactly(CHANGED);
    }

    private static Notice.Opened loadOf(Header header, Snapshot snapshot) {
        return new Notice.Opened(
                header, new SessionResult.Loaded(snapshot, "stored", token("basis"), 0, false, List.of()));
    }
}
