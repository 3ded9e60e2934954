package dev.savetick.internal.jobs.format.codec;

import static dev.savetick.internal.jobs.format.codec.Fixtures.json;
import static dev.savetick.internal.jobs.format.codec.Fixtures.refused;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.annotation.JsonAlias;
import com.fasterxml.jackson.annotation.JsonCreator;
import com.fasterxml.jackson.annotation.JsonIgnore;
import com.fasterxml.jackson.annotation.JsonIgnoreProperties;
import com.fasterxml.jackson.annotation.JsonInclude;
import com.fasterxml.jackson.annotation.JsonProperty;
import com.fasterxml.jackson.annotation.JsonSubTypes;
import com.fasterxml.jackson.annotation.JsonTypeInfo;
import com.fasterxml.jackson.annotation.JsonValue;
import com.fasterxml.jackson.databind.PropertyNamingStrategies;
import com.fasterxml.jackson.databind.annotation.JsonNaming;
import dev.savetick.data.Edit;
import dev.savetick.data.Json;
import dev.savetick.internal.jobs.format.layout.Mutability;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.Date;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.UUID;
import org.junit.jupiter.api.Test;

@SuppressWarnings({"JavaUtilDate", "unused"}) // Classes as games write them, read by reflection.
class PlainClassesTest {
    enum Rank {
        NEW,
        @JsonProperty("vip")
        VERY_IMPORTANT
    }

    static class Entity<I> {
        I id;
    }

    static class Hero extends Entity<UUID> {
        private int level = 1;

        @JsonProperty("gold")
        @JsonAlias("money")
        long coins;

        @JsonIgnore
        String token = "secret";

        transient int ping;
        Rank rank = Rank.NEW;
        final ArrayList<String> titles = new ArrayList<>();
        int[] slots = {};
        byte[] skin = {};
        EnumMap<Rank, Integer> days = new EnumMap<>(Rank.class);
        Date joined = new Date(5);

        public int getPower() {
            return 10 * level;
        }
    }

    static final class Fixed {
        final int size;

        Fixed(int size) {
            this.size = size;
        }
    }

    static final class Checked {
        final int size;

        @JsonCreator
        Checked(@JsonProperty("size") int size) {
            if (size < 0) {
                throw new IllegalArgumentException("negative");
            }
            this.size = size;
        }
    }

    abstract static sealed class Pet permits Dog, Fish {
        String name = "";
    }

    static final class Dog extends Pet {
        int tricks;
    }

    static final class Fish extends Pet {}

    @JsonTypeInfo(use = JsonTypeInfo.Id.NAME, property = "is")
    @JsonSubTypes(@JsonSubTypes.Type(value = Spell.class, name = "spell"))
    abstract static class Skill {}

    static class Mage {
        List<Skill> skills = new ArrayList<>();
        Skill best;
        Skill[] bar = {};
    }

    static class Spell extends Skill {
        Instant learnt = Instant.EPOCH;
        Optional<Fixed> rune = Optional.empty();
        List<Rank> ranks = new ArrayList<>();
    }

    static final class Code {
        @JsonValue
        final String text;

        @JsonCreator
        Code(String text) {
            this.text = text;
        }
    }

    @JsonNaming(PropertyNamingStrategies.SnakeCaseStrategy.class)
    static class Book {
        List<Skill> knownSkills = new ArrayList<>();
        List<Pet> pets = new ArrayList<>();
        Code code = new Code("x");
    }

    record Login(
            @JsonProperty("user") String name, @JsonIgnore String token, Rank rank) {}

    static <T> Codec<T> plain(Class<T> type) {
        return new Codecs(new Rules(Map.of(), List.of(), Map.of(), true, true, false)).of(type);
    }

    @Test
    void fieldsAreStoredAndGettersAreNot() {
        Hero hero = new Hero();
        hero.id = new UUID(0, 1);
        hero.coins = 7;
        hero.rank = Rank.VERY_IMPORTANT;
        hero.slots = new int[] {3};
        hero.skin = new byte[] {1, 2, 3};
        hero.days.put(Rank.NEW, 2);
        assertThat(plain(Hero.class).toJson(hero)).isEqualTo(json("""
            {'id':'00000000-0000-0000-0000-000000000001','level':1,'gold':7,'rank':'vip','titles':[],'slots':[3],'skin':'AQID',
             'days':{'NEW':2},'joined':5}"""));
    }

    @Test
    void oldNamesLoadAndAnIgnoredMemberLeavesTheStore() {
        for (String name : List.of("gold", "money", "coins")) {
            Decoded<Hero> loaded =
                    plain(Hero.class).decode(json("{'" + name + "':9,'token':'leaked','rank':'VERY_IMPORTANT'}"), null);
            assertThat(loaded.value())
                    .extracting("coins", "token", "level", "rank")
                    .containsExactly(9L, "secret", 1, Rank.VERY_IMPORTANT);
            assertThat(loaded.carried()).isNull();
        }
    }

    @Test
    void aCopyKeepsWhatIsNotStoredAndSoDoesAnEdit() {
        Hero hero = new Hero();
        hero.ping = 40;
        hero.token = "mine";
        Codec<Hero> codec = plain(Hero.class);
        for (Hero other : List.of(codec.lend(hero), codec.edit(hero, Edit.add("/gold", 1)))) {
            assertThat(other).isNotSameAs(hero).extracting("ping", "token").containsExactly(40, "mine");
        }
    }

    @Test
    void aClassNeedsNoConstructorButItsCreatorIsAsked() {
        assertThat(plain(Fixed.class).decode(json("{'size':4}"), null).value().size)
                .isEqualTo(4);
        assertThat(plain(Fixed.class).isMutable()).isFalse();
        refused(() -> plain(Checked.class).decode(json("{'size':-1}"), null), "the constructor of Checked", "negative");
    }

    @Test
    void jacksonBindsWhatItsAnnotationsDescribeAndKeepsUnknownMembers() {
        Json stored = json("""
            {'known_skills':[{'is':'spell','learnt':'2026-01-01T00:00:00Z','rune':{'size':1,'glow':true},'ranks':['vip'],'mana':3}],
             'pets':[{'@type':'Dog','name':'Rex','tricks':2,'age':4}],'code':'abc','cover':'red'}""");
        Codec<Book> codec = plain(Book.class);
        Decoded<Book> loaded = codec.decode(stored, null);

        assertThat(loaded.tally().size()).isEqualTo(4);
        assertThat(codec.toJson(codec.lend(loaded.value()))).isEqualTo(stored);
        assertThat(codec.lend(loaded.value()).knownSkills.get(0))
                .isNotSameAs(loaded.value().knownSkills.get(0));
        refused(
                () -> codec.decode(json("{'known_skills':[{'is':'spell','learnt':'soon'}]}"), null),
                "/known_skills/0/learnt",
                "not a valid Instant");
    }

    @Test
    void whatWouldLoseDataIsRefused() {
        class Sub extends Hero {
            int extra;
        }
        class Inner {
            Object outer() {
                return PlainClassesTest.this;
            }
        }
        Sub sub = new Sub();
        sub.extra = 1;
        refused(() -> plain(Hero.class).freeze(sub, null), "would load as a plain Hero", "sealed");
        refused(() -> plain(Inner.class), "inner class");
        refused(() -> plain(Thread.class), "Serializer");
        refused(() -> new Codecs(Map.of(), List.of()).of(Fixed.class), "plainClasses()");
    }

    @Test
    void recordsHonourAnnotationsOnlyWhenAskedAndSaySo() {
        Login login = new Login("ann", "secret", Rank.VERY_IMPORTANT);
        Codec<Login> before = new Codecs(Map.of(), List.of()).of(Login.class);
        Codec<Login> after = new Codecs(new Rules(Map.of(), List.of(), Map.of(), false, true, false)).of(Login.class);

        assertThat(before.remarks())
                .hasSize(3)
                .anyMatch(it -> it.contains("Login.token") && it.contains("jacksonAnnotations()"));
        assertThat(after.remarks()).isEmpty();
        assertThat(after.toJson(login)).isEqualTo(json("{'user':'ann','rank':'vip'}"));
        assertThat(after.decode(before.toJson(login), null).value())
                .isEqualTo(new Login("ann", null, Rank.VERY_IMPORTANT));
        assertThat(after.edit(login, Edit.set("/user", Json.of("bob"))).token()).isEqualTo("secret");
    }

    @Test
    void aSubclassKeepsItsFieldsAndAnUnknownKindIsSetAsideInItsSlot() {
        Json stored = json("""
    {'skills':[{'is':'spell','learnt':'2026-01-01T00:00:00Z','rune':null,'ranks':['vip']},{'is':'song'}],'best':{'is':'song'},
     'bar':[{'is':'song'},{'is':'spell','learnt':'2027-01-01T00:00:00Z','rune':null,'ranks':[]},null]}""");
        Codec<Mage> codec = new Codecs(new Rules(Map.of(), List.of(), Map.of(), true, true, true)).of(Mage.class);
        Mage mage = codec.lend(codec.decode(stored, null).value());

        assertThat(mage.skills).singleElement().extracting("ranks").isEqualTo(List.of(Rank.VERY_IMPORTANT));
        assertThat(mage.best).isNull();
        assertThat(mage.bar).extracting(Objects::isNull).containsExactly(true, false, true);
        assertThat(codec.toJson(mage)).isEqualTo(stored);
    }

    @JsonIgnoreProperties(ignoreUnknown = true)
    @JsonInclude(JsonInclude.Include.NON_DEFAULT)
    static class Computed {
        long coins;
        int rank;

        @JsonProperty("rich")
        boolean isRich() {
            return coins > 9;
        }
    }

    @Test
    void aClassThatJacksonBindsChangesAsAnyOther() {
        Computed template = new Computed();
        template.rank = 3;
        Codec<Computed> codec = plain(Computed.class);
        Decoded<Computed> loaded = codec.decode(json("{'coins':9,'rich':false,'grade':5}"), template);

        assertThat(loaded.notes()).singleElement().asString().contains("rank", "grade");
        assertThat(codec.toJson(codec.edit(loaded.value(), Edit.add("/coins", 1))))
                .isEqualTo(json("{'coins':10,'rank':3,'rich':true,'grade':5}"));
        refused(() -> codec.edit(loaded.value(), Edit.add("/coinz", 1)), "no such field");
        assertThat(codec.decode(codec.toJson(new Computed()), template).value().rank)
                .isZero();
    }

    static class Owner {
        @JsonProperty
        long coins;

        Bag bag = new Bag(this);
        Map<String, Integer> kills = new TreeMap<>(String.CASE_INSENSITIVE_ORDER);
        Set<Dog> dogs = new HashSet<>();

        @JsonIgnore
        long getCoins() {
            return coins;
        }
    }

    static class Bag {
        final transient Owner owner;
        List<Dog> dogs = new ArrayList<>();
        transient Map<String, Dog> byName = new HashMap<>();

        Bag(Owner owner) {
            this.owner = owner;
        }
    }

    @Test
    void unstoredFieldsLeadToTheCopyThatHoldsThem() {
        Codec<Owner> codec = plain(Owner.class);
        Owner loaded = codec.decode(json("{'coins':5,'bag':{'dogs':[{}]},'kills':{'Wolf':1},'dogs':[{},{}]}"), null)
                .value();
        loaded.bag.byName = new HashMap<>(Map.of("rex", loaded.bag.dogs.get(0)));

        for (Owner each :
                List.of(loaded, codec.lend(loaded), codec.lend(codec.edit(loaded, Edit.add("/kills/Wolf", 0))))) {
            assertThat(each.bag.owner).isSameAs(each);
            assertThat(each.bag.byName.get("rex")).isSameAs(each.bag.dogs.get(0));
            assertThat(each.coins).isEqualTo(5);
        }
        assertThat(codec.lend(loaded).kills.get("WOLF")).isEqualTo(1);
        assertThat(codec.toJson(loaded).get("/dogs").orElseThrow().elements()).hasSize(2);
    }

    static class Guarded {
        int size;

        @JsonCreator
        Guarded(@JsonProperty("size") int size) {
            this.size = new Checked(size).size;
        }
    }

    @Test
    void whatALoadWouldRefuseOrZeroIsNotSaved() {
        Guarded guarded = new Guarded(1);
        guarded.size = -1;
        refused(() -> plain(Guarded.class).encode(guarded, null), "negative");
        refused(() -> plain(Fixed.class).decode(json("{}"), null), "/size", "defaults(example)");
        Codecs withExample = new Codecs(new Rules(Map.of(), List.of(new Fixed(7)), Map.of(), true, true, false));
        assertThat(withExample.of(Fixed.class).decode(json("{}"), null).value().size)
                .isEqualTo(7);
    }

    @Test
    void aClassOfTheJdkCountsAsMutableUnlessItIsKnownNotToBe() {
        assertThat(List.<Object>of(
                        new java.awt.Point(), new java.util.BitSet(), new int[0], Optional.of(new ArrayList<>())))
                .allMatch(Mutability::mayChange);
        assertThat(List.<Object>of(Locale.ROOT, Instant.EPOCH, new Fixed(1), List.of("a")))
                .noneMatch(Mutability::mayChange);
    }

    static class Helped {
        long coins;
        transient Runnable earn = () -> coins++;
    }

    static class Pack {
        Set<Dog> dogs = new TreeSet<>(Comparator.comparing(dog -> dog.tricks));
    }

    @Test
    void aCopyThatWouldLoseAChangeOrAnElementIsRefused() {
        refused(() -> plain(Helped.class).lend(new Helped()), "Helped.earn");
        Pack pack = new Pack();
        Dog pupil = new Dog();
        pupil.tricks = 1;
        pack.dogs.addAll(List.of(pupil, new Dog()));
        pupil.tricks = 0;
        refused(() -> plain(Pack.class).freeze(pack, null), "only one of them");
    }
}
